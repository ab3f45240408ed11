using System.Text.Json.Nodes;

namespace Sfp.Cli.Tests;

public sealed class NotebookFileTests : IDisposable
{
    private readonly Sandbox sandbox = new();
    private readonly string path;

    public NotebookFileTests() => path = sandbox.AddNotebook("n", Sandbox.Prose + "Old words.", "6 * 7");

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("Old words", "New words", null)]
    [InlineData("6 * 7", "6 * 9", "its code has changed since its outputs were stored")]
    [InlineData("forty-two", "fifty-four", "its outputs have changed since they were stored")]
    [InlineData("\"quick\": false", "\"quick\": true", "its outputs come from a quick run")]
    [InlineData("\"sfp\"", "\"other\"", "its outputs were not stored by `sfp run --in-place`")]
    public void The_stamp_tells_when_outputs_no_longer_belong_to_the_code(string old, string changed, string? staleness)
    {
        Assert.Null(Executed().StoreInPlace());
        Edit(old, changed);
        Assert.Equal(staleness, NotebookFile.Read(path).Staleness);
    }

    [Fact]
    public void Prose_edited_during_a_run_is_kept()
    {
        var executed = Executed();
        Edit("Old words", "New words");
        Assert.Null(executed.StoreInPlace());
        Assert.Matches("(?s)New words.*forty-two", File.ReadAllText(path));
    }

    [Fact]
    public void Code_edited_during_a_run_is_left_alone()
    {
        var executed = Executed();
        Edit("6 * 7", "6 * 9");
        var before = File.ReadAllText(path);
        Assert.Contains("edited during the run", executed.StoreInPlace());
        Assert.Equal(before, File.ReadAllText(path));
    }

    private NotebookFile Executed()
    {
        var notebook = NotebookFile.Read(path);
        const string Outputs = """[{ "output_type": "stream", "name": "stdout", "text": "forty-two" }]""";
        notebook.CodeCells[1]["outputs"] = JsonNode.Parse(Outputs);
        notebook.Stamp(quick: false, seconds: []);
        return notebook;
    }

    private void Edit(string old, string changed)
    {
        var text = File.ReadAllText(path);
        Assert.Contains(old, text);
        File.WriteAllText(path, text.Replace(old, changed));
    }
}
