using System.Globalization;
using System.Runtime.InteropServices;
using Sfp.Benchmarks;
using Sfp.Lab;

// With no argument, every race against NumPy, SciPy and ASTRA. Other words than those below pick races by name.
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
string machine = $"{RuntimeInformation.ProcessArchitecture}, {Environment.ProcessorCount} cores";
Console.WriteLine($"{RuntimeInformation.FrameworkDescription}, {machine}");
switch (args)
{
    case ["scale"]:
        Console.WriteLine(Growth.Measure());
        break;
    case ["twins"]:
        Console.WriteLine(Twins.Measure());
        break;
    case ["solvers", var folder] when Directory.Exists(folder):
        Solvers.Report(folder);
        break;
    case ["solvers", ..]:
        Console.Error.WriteLine("Name a folder of problem files: solvers FOLDER");
        return 2;
    case ["octave", .. var words]:
        Report(Rival.Octave(), Race.All.Where(race => race.IsInOctave).Select(race => race with { Rounds = 3 }), words);
        break;
    default:
        Report(Rival.Python(), Race.All, args);
        break;
}

return 0;

static void Report(Rival rival, IEnumerable<Race> races, string[] words)
{
    bool IsPicked(Race race) => words.Length == 0 || words.Any(race.Name.Contains);
    using (rival)
    {
        Console.WriteLine(rival.Description);
        Console.WriteLine(Table.From(races.Where(IsPicked).Select(race => race.Run(rival))));
    }
}
