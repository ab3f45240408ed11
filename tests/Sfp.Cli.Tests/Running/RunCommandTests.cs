using System.Diagnostics;
using Sfp.Testing;

namespace Sfp.Cli.Tests;

public sealed class RunCommandTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task A_run_writes_the_promised_files_under_any_culture()
    {
        var path = sandbox.AddNotebook("2-three-step", Cells.Table + Cells.Figure, """Console.Write($"<{1.5}>");""");
        sandbox.AddNotebook("3-other", "not C#");
        var before = File.ReadAllBytes(path);
        Directory.CreateDirectory(sandbox.PathOf("my results/2-three-step"));
        File.WriteAllText(sandbox.PathOf("my results/2-three-step/table-9.csv"), "from an earlier run");
        File.WriteAllText(sandbox.PathOf("my results/2-three-step/notes.txt"), "the user's");

        var start = sandbox.Sfp("run", "three-step", "--out", "my results");
        start.Environment["LC_ALL"] = "de_DE.UTF-8";
        (await start.Run()).AssertSucceeded();

        var results = sandbox.PathOf("my results");
        string[] promised =
        [
            "2-three-step.ipynb",
            "2-three-step/figure-1.svg",
            "2-three-step/notes.txt",
            "2-three-step/table-1.csv",
            "2-three-step/table-1.tex",
            "index.html",
            "ledger.csv",
        ];
        var written = Directory.GetFiles(results, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(results, file).Replace('\\', '/'));
        Assert.Equal(promised, written.Order(StringComparer.Ordinal));
        Assert.Equal("method,n,error\ncq,4096,0.5\n", sandbox.Read("my results/2-three-step/table-1.csv"));
        Assert.Equal(
            "paper,table,cell,published,median,min,max,verdict,note,reading,reading_verdict,cause\n",
            sandbox.Read("my results/ledger.csv"));
        Assert.Contains("<pre>&lt;1.5&gt;</pre>", sandbox.Read("my results/index.html"));
        Assert.Equal(before, File.ReadAllBytes(path));
    }

    [Fact]
    public async Task The_page_is_there_after_the_first_notebook_and_the_times_are_stored()
    {
        var first = sandbox.AddNotebook("a", "System.Threading.Thread.Sleep(300);");
        sandbox.AddNotebook("b", """System.IO.File.Copy("../results/index.html", "early.html");""");

        (await sandbox.Sfp("run", "--in-place").Run()).AssertSucceeded();

        Assert.Contains("holds 1 of the run", sandbox.Read("notebooks/early.html"));
        Assert.DoesNotContain("This page holds", sandbox.Read("results/index.html"));
        Assert.True(NotebookFile.Read(first).StoredSeconds(quick: false)[1] >= 0.3);
        Assert.All(NotebookFile.Read(first).StoredSeconds(quick: true), seconds => Assert.Null(seconds));
    }

    [Fact]
    public async Task The_manuals_example_makes_the_files_that_it_names()
    {
        var manual = File.ReadAllText(Path.Combine(Sandbox.Checkout, "docs", "commands.md"));
        var example = manual.Split("```csharp")[1].Split("```")[0];
        sandbox.AddNotebook("n", example);
        (await sandbox.Sfp("run").Run()).AssertSucceeded();
        var written = Directory.GetFiles(sandbox.PathOf("results/n")).Select(Path.GetFileName);
        Assert.Equal(["figure-decay.svg", "table-1.csv", "table-1.tex"], written.Order());
    }

    [Fact]
    public async Task A_failing_cell_is_named_and_harms_neither_its_notebook_nor_the_next()
    {
        const string Throwing = """throw new InvalidOperationException("no luck");""";
        var failing = sandbox.AddNotebook("a", "var secret = 1;", Throwing);
        sandbox.AddNotebook("b", "secret");
        var sound = sandbox.AddNotebook("c", Cells.Table);
        var before = File.ReadAllBytes(failing);

        var ended = await sandbox.Sfp("run", "--in-place").Run();

        Assert.Equal(1, ended.Status);
        Assert.Matches("a: cell 3 .*InvalidOperationException: no luck", ended.Errors);
        Assert.Matches("b: cell 2 .*'secret' does not exist", ended.Errors);
        Assert.Contains("a did not finish", sandbox.Read("results/index.html"));
        Assert.Equal(before, File.ReadAllBytes(failing));
        Assert.Null(NotebookFile.Read(sound).Staleness);
    }

    [Fact]
    public async Task A_newcomers_slips_are_explained()
    {
        var withoutSetup = sandbox.AddNotebook("a", "new Cq()");
        var loadCommentedOut = File.ReadAllText(withoutSetup).Replace("#load", "//", StringComparison.Ordinal);
        File.WriteAllText(withoutSetup, loadCommentedOut);
        sandbox.AddNotebook("b", """DataFile.ReadVector("data/b.csv")""");
        sandbox.AddNotebook(
            "c",
            """Show.Table(1, "One.", Table.From(new[] { new { a = 1 } }));""",
            """Show.Table(1, "Two.", Table.From(new[] { new { a = 2 } }));""");
        sandbox.AddNotebook("d", """
            class Slip() : Method("slip") { protected override Step Begin(Problem problem) => (x, local) => x[9] * x; }
            Compare(new Sensing().Case(4, 2, 1), [new Cq(), new Slip()], Stop.After(1))
            """);

        var ended = await sandbox.Sfp("run").Run();

        string[] explanations =
        [
            "a: cell 2 .*starts with #load \"setup.csx\"",
            "b: cell 2 .*notebook's folder",
            "d: cell 2 .*N=4 M=2 m=1 method=slip, draw \\d, failed",
        ];
        Assert.Matches("(?s)" + string.Join(".*", explanations), ended.Errors);
        Assert.Contains("There was a Table 1 already", sandbox.Read("results/c.ipynb"));
    }

    [Fact]
    public async Task A_run_that_is_not_displayed_still_warns_once_in_each_cell()
    {
        const string Loop = """
            for (int k = 0; k < 3; k++)
            {
                var problem = new Problem(Operator.Identity(1), new WholeSpace(), new Point([1]));
                new Lopez(4.5).Solve(problem, Stop.After(1));
            }
            """;
        sandbox.AddNotebook("n", Loop, Loop);
        (await sandbox.Sfp("run").Run()).AssertSucceeded();

        Assert.All(NotebookFile.Read(sandbox.PathOf("results/n.ipynb")).CodeCells.Skip(1), cell =>
        {
            var output = Assert.Single(cell["outputs"]!.AsArray())!;
            Assert.Contains("rho is 4.5", NotebookFile.Joined(output["data"]!["text/plain"]));
        });
    }

    [Fact]
    public async Task The_librarys_values_display_as_their_text_and_warnings_stand_out()
    {
        sandbox.AddNotebook(
            "n",
            "Vec x = [1, 2]; x",
            "new Method[] { new Cq(), new Lopez() }",
            "new Cq(step: 3).Solve(new Problem(Operator.Identity(2), new WholeSpace(), new Point(x)))");
        (await sandbox.Sfp("run").Run()).AssertSucceeded();

        var cells = NotebookFile.Read(sandbox.PathOf("results/n.ipynb")).CodeCells.Skip(1);
        var lastOutputs = cells.Select(cell => cell["outputs"]!.AsArray()[^1]!);
        var shown = lastOutputs.Select(output => NotebookFile.Joined(output["data"]!["text/html"])).ToList();
        Vec x = [1, 2];
        Assert.Equal([$"<pre>{x}</pre>", $"<pre>{new Cq()}\n{new Lopez()}</pre>"], shown[..2]);
        Assert.Matches("(?s)^<pre>.*diverged.*</pre>.*<b>Warning:</b>", shown[2]);
    }

    [Fact]
    public async Task A_notebooks_memory_is_released_before_the_next()
    {
        const string Allocating = """
            var matrix = new double[1000];
            AppContext.SetData("matrix", new WeakReference(matrix));
            """;
        sandbox.AddNotebook("a", Allocating, Cells.Table);
        sandbox.AddNotebook("b", """
            if (((WeakReference)AppContext.GetData("matrix")).IsAlive) throw new Exception("still held");
            """);
        (await sandbox.Sfp("run").Run()).AssertSucceeded();
    }

    [Theory]
    [InlineData(Cells.EndlessRun)]
    [InlineData("""File.WriteAllText("started", ""); while (true) { }""")]
    public async Task Ctrl_C_ends_a_run_and_keeps_what_was_finished(string endless)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Ctrl-C is sent with kill.");
        var path = sandbox.AddNotebook("long", Cells.Table, endless);
        var before = File.ReadAllBytes(path);
        var start = sandbox.Sfp("run", "--in-place");
        if (OperatingSystem.IsLinux())
        {
            // Tests started in the background of a script inherit an ignored Ctrl-C, and would pass that on.
            start = sandbox.Program("env", ["--default-signal=INT", start.FileName, .. start.ArgumentList]);
        }

        var process = Process.Start(start)!;
        var ending = process.Finish();
        await sandbox.WaitFor("started");

        await Sandbox.Signal(process, "INT");

        var ended = await ending;
        Assert.Equal(1, ended.Status);
        Assert.Matches("long: cell 3 .*interrupted", ended.Errors);
        Assert.True(File.Exists(sandbox.PathOf("results/long/table-1.csv")));
        Assert.Equal(before, File.ReadAllBytes(path));
    }

    [Theory]
    [InlineData("These are here: broken, sound", "run", "absent")]
    [InlineData("broken.ipynb, line 2", "run")]
    [InlineData("no such notebook", "run", "elsewhere/sound.ipynb")]
    [InlineData("no option --fast", "run", "--fast")]
    [InlineData("--out", "run", "sound", "--out")]
    [InlineData("would overwrite sound.ipynb", "run", "sound", "--out", "notebooks/")]
    [InlineData("not a new or empty folder", "new", "notebooks")]
    [InlineData("127.0.0.1 only", "lab", "--ServerApp.ip=localhost")]
    [InlineData("sfp --help", "walk")]
    public async Task Bad_input_gets_one_message_and_status_2(string message, params string[] arguments)
    {
        sandbox.AddNotebook("sound", "1");
        File.WriteAllText(sandbox.PathOf("notebooks/broken.ipynb"), "{\n\"cells\": [");

        var ended = await sandbox.Sfp(arguments).Run();

        Assert.Equal((2, ""), (ended.Status, ended.Output));
        Assert.Contains(message, Assert.Single(ended.Errors.Trim().Split('\n')));
        Assert.False(Directory.Exists(sandbox.PathOf("results")));
    }
}
