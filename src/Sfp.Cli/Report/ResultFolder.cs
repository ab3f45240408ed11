using System.Diagnostics;
using Sfp.Lab;

namespace Sfp.Cli;

/// <summary>The folder that <c>sfp run</c> fills. Each notebook's files are written as soon as it ends.</summary>
internal sealed class ResultFolder
{
    private static readonly TimeSpan PreviewInterval = TimeSpan.FromSeconds(10);

    private readonly string root;
    private readonly bool quick;
    private readonly int planned;
    private readonly List<Article> articles = [];
    private Stopwatch? sincePreview;

    /// <summary>Makes the folder, unless the executed copies would overwrite the notebooks themselves.</summary>
    public ResultFolder(string folder, IReadOnlyList<NotebookFile> notebooks, bool quick)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            throw new UsageException($"--out '{folder}' is not a folder.");
        }

        (root, this.quick, planned) = (Path.GetFullPath(folder), quick, notebooks.Count);
        Directory.CreateDirectory(root);

        // A file tells whether two paths are one folder, whatever the links and the letter case.
        // It also shows that we may write.
        var probe = $"{Guid.NewGuid():N}.tmp";
        using var marker = File.Create(Path.Combine(root, probe), 1, FileOptions.DeleteOnClose);
        if (notebooks.FirstOrDefault(LiesBesideProbe) is { } endangered)
        {
            throw new UsageException(
                $"--out {folder} would overwrite {endangered.Name}.ipynb. " +
                "Choose another folder; --in-place refreshes stored outputs.");
        }

        bool LiesBesideProbe(NotebookFile notebook) =>
            File.Exists(Path.Combine(Path.GetDirectoryName(notebook.FullPath)!, probe));
    }

    /// <summary>Writes a notebook's executed copy, tables and figures, in place of those of an earlier run.</summary>
    public void Add(NotebookOutcome outcome)
    {
        var folder = Path.Combine(root, outcome.Notebook.Name);
        outcome.Notebook.Write(folder + ".ipynb");
        foreach (var (name, bytes) in outcome.Run.Files)
        {
            WholeFile.Write(Path.Combine(folder, name), bytes);
        }

        if (outcome.Failure is null && Directory.Exists(folder))
        {
            string[] ours = ["table-*.csv", "table-*.tex", "figure-*.svg", "figure-*.png"];
            var leftOver = ours.SelectMany(pattern => Directory.GetFiles(folder, pattern))
                .Where(file => !outcome.Run.Files.ContainsKey(Path.GetFileName(file)))
                .ToList();
            leftOver.ForEach(File.Delete);
        }

        articles.Add(Article.Of(outcome));
    }

    /// <summary>Writes the page as it stands, unless it has only just been written.</summary>
    public void Preview()
    {
        if (sincePreview?.Elapsed < PreviewInterval)
        {
            return;
        }

        Finish();
        sincePreview = Stopwatch.StartNew();
    }

    /// <summary>Writes the ledger and the page for the notebooks added.</summary>
    public void Finish()
    {
        var ledger = LedgerRow.ToTable(articles.SelectMany(article => article.Rows), quick);
        WholeFile.Write(Path.Combine(root, "ledger.csv"), ledger.ToCsv());
        WholeFile.Write(Path.Combine(root, "index.html"), ReportPage.Of(articles, planned, quick));
    }
}
