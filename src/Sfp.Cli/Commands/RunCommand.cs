using System.CommandLine;
using Sfp.Lab;

namespace Sfp.Cli;

/// <summary><c>sfp run</c>: runs notebooks one after another and writes their results.</summary>
internal static class RunCommand
{
    public static Command Create()
    {
        var notebooks = new Argument<string[]>("NOTEBOOK")
        {
            Description = "A path, or part of a name such as three-step. All of notebooks/ by default.",
        };
        var quick = new Option<bool>("--quick")
        {
            Description = "Use small sizes and few draws, and judge nothing that was not run at the paper's size.",
        };
        var folder = new Option<string>("--out")
        {
            Description = "Where the results go.",
            HelpName = "DIR",
            DefaultValueFactory = _ => "results",
        };
        var inPlace = new Option<bool>("--in-place")
        {
            Description = "Also refresh the outputs stored in the notebooks.",
        };
        const string Purpose = "Run notebooks, with no Python, browser or network.";
        var command = new Command("run", Purpose) { notebooks, quick, folder, inPlace };
        command.SetAction((parsed, cancellation) => Run(
            parsed.GetValue(notebooks) ?? [],
            parsed.GetValue(quick),
            parsed.GetRequiredValue(folder),
            parsed.GetValue(inPlace),
            cancellation));
        return command;
    }

    private static async Task<int> Run(
        string[] wanted, bool quick, string folder, bool inPlace, CancellationToken cancellation)
    {
        if (wanted.FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal)) is { } option)
        {
            throw new UsageException($"`sfp run` has no option {option}. It has --quick, --out and --in-place.");
        }

        // Everything that can be refused is refused before the first cell runs.
        var notebooks = StudyFolder.Select(wanted).ConvertAll(NotebookFile.Read);
        var results = new ResultFolder(folder, notebooks, quick);
        var log = new StatusLog(Console.Error, live: !Console.IsErrorRedirected);
        var forecast = new Forecast([.. notebooks.SelectMany(notebook => notebook.StoredSeconds(quick))]);
        var page = Path.Combine(folder, "index.html");
        var allWell = true;
        foreach (var notebook in notebooks.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            var outcome = await NotebookRunner.Run(notebook, quick, log, forecast, cancellation);
            results.Add(outcome);
            var failure = outcome.Failure ?? (inPlace ? notebook.StoreInPlace() : null);
            var ending = failure ?? $"done in {NumberText.Duration(outcome.Time)}";
            log.Line(string.Join('\n', [$"{notebook.Name}: {ending}", .. outcome.Details]));
            allWell &= failure is null;
            if (notebook == notebooks[^1])
            {
                break;
            }

            results.Preview();
            if (notebook == notebooks[0])
            {
                log.Line($"The first results are in {page}. The page grows as the run goes on.");
            }
        }

        results.Finish();
        var caveat = quick ? Notebook.QuickNote + " " : "";
        Console.WriteLine($"{caveat}Results are in {page}");
        return allWell && !cancellation.IsCancellationRequested ? ExitStatus.Done : ExitStatus.Failed;
    }
}
