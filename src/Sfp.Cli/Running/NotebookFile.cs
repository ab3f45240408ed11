using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Sfp.Lab;

namespace Sfp.Cli;

/// <summary>An .ipynb file, kept as JSON so that whatever we do not know about survives a run.</summary>
internal sealed class NotebookFile
{
    private const int StampVersion = 1;

    /// <summary>As Jupyter writes it, so that saving there makes a small diff.</summary>
    private static readonly JsonSerializerOptions Style = new()
    {
        WriteIndented = true,
        IndentSize = 1,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly JsonObject json;

    private NotebookFile(string path, JsonObject json) => (FullPath, this.json) = (path, json);

    public string FullPath { get; }

    /// <summary>The file's name without its extension.</summary>
    public string Name => Path.GetFileNameWithoutExtension(FullPath);

    public List<JsonObject> Cells => json.Objects("cells");

    public List<JsonObject> CodeCells => Cells.FindAll(IsCode);

    /// <summary>Why the stored outputs cannot be taken as those of the code at full size; null if they can.</summary>
    public string? Staleness => json.At("metadata.sfp") switch
    {
        var stamp when stamp.Number("version") != StampVersion => "its outputs were not stored by `sfp run --in-place`",
        var stamp when stamp.Text("code") != Hash(Source) => "its code has changed since its outputs were stored",
        var stamp when stamp.Text("outputs") != Hash(OutputText) => "its outputs have changed since they were stored",
        var stamp when stamp.Flag("quick") != false => "its outputs come from a quick run",
        _ => null,
    };

    /// <summary>Each code cell's seconds in the stamped run, if that was of this kind and had as many cells.</summary>
    public List<double?> StoredSeconds(bool quick)
    {
        const double Year = 3e7;
        var times = json.Items("metadata.sfp.seconds");
        var fit = json.Flag("metadata.sfp.quick") == quick && times.Count == CodeCells.Count;
        return [.. CodeCells.Select((_, i) => fit && times[i].Number() is >= 0 and < Year ? times[i].Number() : null)];
    }

    /// <summary>Reads a notebook, or says why it is none.</summary>
    public static NotebookFile Read(string path)
    {
        JsonNode? json;
        try
        {
            var strict = new JsonDocumentOptions { AllowDuplicateProperties = false };
            json = JsonNode.Parse(File.ReadAllText(path), documentOptions: strict);
        }
        catch (JsonException error)
        {
            var place = $"{path}, line {error.LineNumber + 1}";
            throw new UsageException($"{place}: this is not a notebook, or it is damaged: its JSON does not parse.");
        }

        if (json.Number("nbformat") != 4
            || json.At("cells") is not JsonArray cells
            || cells.Any(cell => cell.Text("cell_type") is null))
        {
            throw new UsageException($"{path}: this is not a notebook in Jupyter's format 4.");
        }

        var language = json.Text("metadata.kernelspec.language");
        return language?.ToUpperInvariant() is not (null or "C#" or "CSHARP")
            ? throw new UsageException($"{path}: this notebook is in {language}, and sfp runs C#.")
            : new NotebookFile(path, json!.AsObject());
    }

    public static bool IsCode(JsonObject cell) => cell.Text("cell_type") == "code";

    /// <summary>A cell's code or Markdown.</summary>
    public static string Source(JsonObject cell) => Joined(cell["source"]).ReplaceLineEndings("\n");

    /// <summary>Text that the format stores as one string or as a list of lines.</summary>
    public static string Joined(JsonNode? text) =>
        text.Text() ?? string.Concat(text.Items().Select(line => line.Text()));

    /// <summary>Removes all outputs and the stamp.</summary>
    public void ClearOutputs()
    {
        (json["metadata"] as JsonObject)?.Remove("sfp");
        foreach (var cell in CodeCells)
        {
            cell["execution_count"] = null;
            cell["outputs"] = new JsonArray();
        }
    }

    /// <summary>Records that these outputs came from this code, and how long each cell took.</summary>
    public void Stamp(bool quick, IEnumerable<double> seconds) =>
        (json["metadata"] ??= new JsonObject())["sfp"] = new JsonObject
        {
            ["code"] = Hash(Source),
            ["outputs"] = Hash(OutputText),
            ["quick"] = quick,
            ["seconds"] = seconds.Select(time => Math.Round(time, 1)).ToJson(),
            ["version"] = StampVersion,
        };

    public void Write(string path) => WholeFile.Write(path, json.ToJsonString(Style) + "\n");

    /// <summary>
    /// Puts the outputs into the file as it is now, so that prose edited during a long run is kept.
    /// Returns why not, if it cannot.
    /// </summary>
    public string? StoreInPlace()
    {
        var current = Read(FullPath);
        if (current.Hash(Source) != Hash(Source))
        {
            return "its code was edited during the run, so its stored outputs were left as they are";
        }

        foreach (var (target, executed) in current.CodeCells.Zip(CodeCells))
        {
            target["execution_count"] = executed["execution_count"]?.DeepClone();
            target["outputs"] = executed["outputs"]?.DeepClone();
        }

        var seconds = json.Items("metadata.sfp.seconds").Select(time => time.Number() ?? 0);
        current.Stamp(json.Flag("metadata.sfp.quick") == true, seconds);
        current.Write(FullPath);
        return null;
    }

    private static string OutputText(JsonObject cell)
    {
        var texts = cell.Objects("outputs")
            .Select(output => output.At("data.text/html") ?? output.At("data.text/plain") ?? output["text"]);
        return string.Concat(texts.Select(Joined));
    }

    private string Hash(Func<JsonObject, string> part) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', CodeCells.Select(part)))));
}
