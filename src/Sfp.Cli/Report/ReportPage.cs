using Sfp.Lab;

namespace Sfp.Cli;

/// <summary><c>index.html</c>: one page that needs no network, and no scripts except to make its charts live.</summary>
internal static class ReportPage
{
    private const string VerdictRule =
        " Each table is run as printed. A number <i>differs</i> if its row could hardly be one more of our draws. " +
        "Otherwise it is <i>reproduced</i> if it lies in their range, and <i>near</i> if not.";

    private const string LedgerOpening =
        "<h2>The ledger</h2>" +
        "<p>Every published number and every claim, as in <a href=\"ledger.csv\">ledger.csv</a>. " +
        "For a claim, the median is the share of draws in which it holds.</p>";

    /// <summary>The summary, each notebook as an article, and the whole ledger.</summary>
    public static string Of(IReadOnlyList<Article> articles, int planned, bool quick)
    {
        var partial = $"This page holds {articles.Count} of the run's {planned} notebooks. " +
            "If the run is still going, reload it for more.";
        var warnings = articles.Where(article => article.Failure is not null)
            .Select(article => $"{article.Name} did not finish: {article.Failure}")
            .Concat(articles.Count < planned ? [partial] : [])
            .Concat(quick ? [Notebook.QuickWarning] : []);
        var time = NumberText.Duration(TimeSpan.FromTicks(articles.Sum(article => article.Time.Ticks)));
        var ledger = string.Concat(articles.Where(article => article.Rows.Count > 0).Select(Ledger));
        var (topic, rule) = ledger == "" ? ("results", "") : ("what reproduces", VerdictRule);
        var chapters = CourseBook.Chapters(articles);
        var others = articles.Except(chapters).ToList();
        var articleLinks = string.Concat(others.Select(article => Link(article, article.Name)))
            + (chapters.Count > 0 ? $"<a href=\"#{CourseBook.Folder}\">Course</a>" : "");
        var ledgerLink = ledger == "" ? "" : "<a href=\"#ledger\">Ledger</a>";
        var body = string.Concat(others.Select(article => Element(article))) + CourseBook.Contents(chapters)
            + string.Concat(chapters.Select((chapter, i) => Element(chapter, CourseBook.Turning(chapters, i))));
        var hasCharts = body.Contains("class=\"sfp-chart");
        var scripts = hasCharts ? $"<script>{ChartHtml.PlotlyJs()}</script>\n{ChartHtml.Script}" : "";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Split feasibility: results{(quick ? " of a quick run" : "")}</title>
            <link rel="icon" href="data:,">
            <style>{Mathematics.Css}{Resources.Text(typeof(ReportPage), "report.css")}</style>
            </head>
            <body>
            <nav><a href="#top">Summary</a>{articleLinks}{ledgerLink}</nav>
            <header id="top">
            <h1>Split feasibility: {topic}</h1>
            <p class="lead">Computed by the notebooks below, in {time} on {Environment.ProcessorCount} cores.{rule}</p>
            {string.Concat(warnings.Select(Html.Warning))}
            {RefereeSummary.Of(articles)}
            </header>
            <main>
            {body}
            {(ledger == "" ? "" : $"<article id=\"ledger\">{LedgerOpening}{ledger}</article>")}
            </main>
            {scripts}
            </body>
            </html>

            """;
    }

    /// <summary>An article's title as a link to it.</summary>
    public static string Link(Article article) => Link(article, article.Title);

    private static string Link(Article article, string text) =>
        $"<a href=\"#{Uri.EscapeDataString(article.Name)}\">{Html.Escape(text)}</a>";

    private static string Element(Article article, string footer = "") =>
        $"<article id=\"{Html.Escape(article.Name)}\">\n{article.Body}{footer}</article>\n";

    private static string Ledger(Article article)
    {
        var rows = article.Rows.OrderBy(row => row.Table, StringComparer.Ordinal).Select(row => (IReadOnlyList<Cell>)
        [
            new(row.Table),
            new(row.Cell, row.Note),
            Number(row.Published),
            Number(row.Median),
            Number(row.Min),
            Number(row.Max),
            new("", Badge: Verdicts.Badge(row.Verdict)),
            new(row.Reading, Badge: row.ReadingVerdict == "" ? null : Verdicts.Badge(row.ReadingVerdict)),
            new(row.Cause),
        ]);
        string[] headings = ["table", "cell", "published", "median", "min", "max", "verdict", "reading", "cause"];
        var grid = new TableGrid(headings, [.. rows], KeyColumns: 2, Footnote: null);
        var summary = $"<summary>{Html.Escape(article.Name)}: {article.Rows.Count} rows</summary>";
        return $"<details>{summary}{HtmlTable.Of(grid)}</details>\n";

        static Cell Number(double? value) => new(value is { } number ? NumberText.Of(number) : "");
    }
}
