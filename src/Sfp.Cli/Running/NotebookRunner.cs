using System.Diagnostics;
using System.Text.Json.Nodes;
using Sfp.Lab;

namespace Sfp.Cli;

/// <summary>A notebook after its run. <paramref name="Failure"/> names the cell and the error, or is null.</summary>
internal sealed record NotebookOutcome(NotebookFile Notebook, NotebookRun Run, TimeSpan Time, string? Failure)
{
    /// <summary>The lines that show where in the cell it failed.</summary>
    public IReadOnlyList<string> Details { get; init; } = [];
}

/// <summary>Runs a notebook's cells on a host of its own, inside this process.</summary>
internal static class NotebookRunner
{
    /// <summary>Runs the cells in order until one fails, leaving the outputs in <paramref name="notebook"/>.</summary>
    public static async Task<NotebookOutcome> Run(
        NotebookFile notebook, bool quick, StatusLog log, Forecast forecast, CancellationToken cancellation)
    {
        // The last notebook's matrices are garbage by now, and this one's should not pile on top of them.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var clock = Stopwatch.StartNew();
        var home = Environment.CurrentDirectory;
        var place = notebook.Name;
        var cellClock = Stopwatch.StartNew();
        List<double> seconds = [];
        var run = new NotebookRun(quick, progress => Status($"{place}: {progress}"), cancellation);
        NotebookRun.Current = run;
        var outputs = new CellOutputs();
        notebook.ClearOutputs();
        Environment.CurrentDirectory = Path.GetDirectoryName(notebook.FullPath)!;
        try
        {
            using var host = new CellHost();
            var cells = notebook.Cells;
            foreach (var (index, cell) in notebook.CodeCells.Index())
            {
                var number = cells.IndexOf(cell) + 1;
                place = $"{notebook.Name}, cell {number} of {cells.Count}";
                Status(place);
                outputs.Begin(cell, index + 1);
                var running = host.Run(new CellRequest(NotebookFile.Source(cell), index + 1, Show, cancellation));
                if (await UntilInterrupted(running, cancellation) is { } error)
                {
                    outputs.End(error);
                    forecast.Skip(notebook.CodeCells.Count - index);
                    var failure = $"cell {number} ({FirstLine(cell)}): {error.Headline}";
                    return new NotebookOutcome(notebook, run, clock.Elapsed, failure) { Details = error.Details };
                }

                seconds.Add(cellClock.Elapsed.TotalSeconds);
                forecast.Advance(cellClock.Elapsed);
                cellClock.Restart();
            }

            outputs.End(error: null);
            notebook.Stamp(quick, seconds);
            return new NotebookOutcome(notebook, run, clock.Elapsed, Failure: null);
        }
        finally
        {
            Environment.CurrentDirectory = home;
            // An interrupted cell may still be running.
            NotebookRun.Current = cancellation.IsCancellationRequested ? run : null;
        }

        // The time comes first, since a narrow terminal cuts the line's end.
        void Status(string text) =>
            log.Status(forecast.Left(cellClock.Elapsed) is { } left ? $"[{Forecast.Describe(left)}] {text}" : text);

        void Show(CellOutput output)
        {
            outputs.Take(output);
            if (output.IsWarning)
            {
                log.Line($"{place}: {output.Content.Text("text")!.TrimEnd()}");
            }
        }
    }

    /// <summary>Ctrl-C does not wait for the cell, which may be in a loop that never looks at the token.</summary>
    private static async Task<CellError?> UntilInterrupted(Task<CellError?> running, CancellationToken cancellation)
    {
        try
        {
            return await running.WaitAsync(cancellation);
        }
        catch (OperationCanceledException)
        {
            return CellError.Interrupted;
        }
    }

    private static string FirstLine(JsonObject cell) =>
        NotebookFile.Source(cell).TrimStart().Split('\n')[0] is var line && line.Length > 50 ? line[..50] + "…" : line;
}
