using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;

namespace Sfp.Cli;

/// <summary><c>sfp lab</c>: registers the kernel and starts Jupyter on the notebooks, for this machine only.</summary>
internal static class LabCommand
{
    private const string HowToInstall =
        "Jupyter is not installed, or not on the PATH. Install it with one of: " +
        "`conda install -c conda-forge jupyterlab`, `pip install jupyterlab`, `sudo apt install jupyter-notebook`. " +
        "`sfp run` works without it.";

    private static readonly TimeSpan TimeToShutDown = TimeSpan.FromSeconds(3);

    public static Command Create()
    {
        var registerOnly = new Option<bool>("--register-only")
        {
            Description = "Register the kernel and stop, as for nbconvert or an editor.",
        };
        var passedOn = new Argument<string[]>("JUPYTER-OPTION")
        {
            Description = "Passed on to Jupyter, such as --no-browser or --port=8890.",
        };
        var command = new Command("lab", "Open the notebooks in Jupyter.") { registerOnly, passedOn };
        command.SetAction((parsed, cancellation) =>
            Start(parsed.GetValue(registerOnly), parsed.GetValue(passedOn) ?? [], cancellation));
        return command;
    }

    private static async Task<int> Start(bool registerOnly, string[] options, CancellationToken cancellation)
    {
        if (options.FirstOrDefault(option => option.Split('=')[0].Split('-', '.')[^1] is "ip" or "i") is { } address)
        {
            throw new UsageException(
                $"{address}: `sfp lab` listens on 127.0.0.1 only. From another machine, use an SSH tunnel.");
        }

        var study = registerOnly ? null : StudyFolder.Find();
        Console.Error.WriteLine("Looking for Jupyter…");
        var jupyterData = Ask("--data-dir") ?? throw new UsageException(HowToInstall);
        var frontEnd = registerOnly ? "" : FrontEnd();
        KernelSpec.Write(jupyterData);
        Console.Error.WriteLine($"Registered the kernel {KernelSpec.Name}.");
        if (study is null)
        {
            return ExitStatus.Done;
        }

        Console.Error.WriteLine($"Starting `jupyter {frontEnd}`. It prints its address when ready; Ctrl-C ends it.");
        return await Serve(study, [frontEnd, "--ip=127.0.0.1", "-y", .. options], cancellation);
    }

    /// <summary>Found in the list of subcommands, since asking one for its version loads all of it.</summary>
    private static string FrontEnd()
    {
        var subcommands = Ask("--help")?.Split("Available subcommands:")[^1].Split() ?? [];
        return Array.Find(["lab", "notebook"], subcommands.Contains) ?? throw new UsageException(HowToInstall);
    }

    private static async Task<int> Serve(StudyFolder study, string[] arguments, CancellationToken cancellation)
    {
        var start = new ProcessStartInfo("jupyter", arguments) { WorkingDirectory = study.Notebooks };
        using var jupyter = Process.Start(start)!;
        try
        {
            await jupyter.WaitForExitAsync(cancellation);
            return jupyter.ExitCode == 0 ? ExitStatus.Done : ExitStatus.Failed;
        }
        catch (OperationCanceledException)
        {
            // Ctrl-C at a terminal reaches Jupyter too. A signal sent to us alone does not, and it must not outlive us.
            if (!jupyter.WaitForExit(TimeToShutDown))
            {
                jupyter.Kill(entireProcessTree: true);
            }

            return ExitStatus.Done;
        }
    }

    /// <summary>What the <c>jupyter</c> command prints; null if it fails or is missing.</summary>
    private static string? Ask(params string[] arguments)
    {
        try
        {
            var start = new ProcessStartInfo("jupyter", arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            start.Environment["PYTHONIOENCODING"] = "utf-8";
            using var process = Process.Start(start)!;
            process.BeginErrorReadLine();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output.Trim() : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
