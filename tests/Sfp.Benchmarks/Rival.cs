using System.Diagnostics;
using System.Globalization;
using System.Runtime.Intrinsics.X86;
using Sfp.Lab;

namespace Sfp.Benchmarks;

/// <summary>A process running rival.py or rival.m, which reads the same arrays from files and times itself.</summary>
internal sealed class Rival : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("sfp-benchmark");
    private readonly Process process;

    private Rival(string program, string script, string? blasKernel)
    {
        var start = new ProcessStartInfo(program, [Path.Combine(AppContext.BaseDirectory, script), folder.FullName])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        start.Environment.Remove("OPENBLAS_L2_SIZE");
        start.Environment.Remove("OPENBLAS_CORETYPE");
        if (blasKernel is not null) start.Environment["OPENBLAS_CORETYPE"] = blasKernel;
        process = Process.Start(start)!;
    }

    public string Description => Ask("describe");

    /// <summary>The last iterate of the last run.</summary>
    public Vec Iterate => DataFile.ReadVector(Path.Combine(folder.FullName, Ask("save")));

    public static Rival Python() => Fastest(Environment.GetEnvironmentVariable("SFP_PYTHON") ?? "python3", "rival.py");

    public static Rival Octave() =>
        Fastest(Environment.GetEnvironmentVariable("SFP_OCTAVE") ?? "octave-cli", "rival.m");

    public void Load(Dictionary<string, Vec> arrays)
    {
        foreach (var (name, values) in arrays) DataFile.Save(Path.Combine(folder.FullName, name + ".npy"), values);
        Ask("load " + string.Join(' ', arrays.Keys));
    }

    public double Time(string function, int count, double step)
    {
        string seconds = Ask(FormattableString.Invariant($"time {function} {count} {step:R}"));
        return double.Parse(seconds, CultureInfo.InvariantCulture);
    }

    public void Dispose()
    {
        process.StandardInput.Close();
        process.WaitForExit();
        process.Dispose();
        folder.Delete(recursive: true);
    }

    public string Ask(string request)
    {
        const string Ended = "The rival ended. tests/Sfp.Benchmarks/run.sh installs what it needs.";
        process.StandardInput.WriteLine(request);
        return process.StandardOutput.ReadLine() ?? throw new InvalidOperationException(Ended);
    }

    // An older OpenBLAS takes a new processor for a very old one, so each kernel that the processor can run is tried.
    private static Rival Fastest(string program, string script)
    {
        List<string?> kernels = [null];
        if (Avx2.IsSupported) kernels.Add("Haswell");
        if (Avx512F.IsSupported) kernels.Add("SkylakeX");
        return new(program, script, kernels.MinBy(kernel =>
        {
            using var trial = new Rival(program, script, kernel);
            return double.Parse(trial.Ask("probe"), CultureInfo.InvariantCulture);
        }));
    }
}
