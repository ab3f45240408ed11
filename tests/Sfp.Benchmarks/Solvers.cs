using System.Diagnostics;
using System.Globalization;
using MathNet.Numerics.Statistics;
using Sfp.Lab;

namespace Sfp.Benchmarks;

/// <summary><c>auto</c> beside HiGHS and OSQP, on problem files whose sets are boxes or points.</summary>
internal static class Solvers
{
    private const int Rounds = 7;

    // Stands for a missing bound in the rivals' files.
    private const double Unbounded = 1e30;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(5);

    public static void Report(string folder)
    {
        var problems = Directory.GetFiles(folder, "*.json").Order(StringComparer.Ordinal)
            .Select(file => (Name: Path.GetFileNameWithoutExtension(file), ProblemFile.Load(file).Problem))
            .Where(each => IsLinear(each.Problem))
            .ToList();
        if (problems.Count == 0) throw new ArgumentException($"{folder} has no problem of boxes and points.");

        // The rivals come compiled, and our solver is compiled as it runs.
        Console.WriteLine($"The first solve, with its compilation: {Ours(problems[0].Problem).Milliseconds:F0} ms");
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < WarmUp;) problems.ForEach(each => Ours(each.Problem));

        using var python = Rival.Python();
        Console.WriteLine(python.Description);
        var rows = problems.ConvertAll(each => Measure(each.Name, each.Problem, python));
        Console.WriteLine(Table.From(rows.Select(row => new
        {
            problem = row.Name,
            auto = row.Auto.Verdict,
            auto_ms = ResultTables.Brief(row.Auto.Milliseconds),
            HiGHS = row.Highs.Verdict,
            HiGHS_ms = ResultTables.Brief(row.Highs.Milliseconds),
            OSQP = row.Osqp.Verdict,
            OSQP_ms = ResultTables.Brief(row.Osqp.Milliseconds),
        })));
        double Over(Func<Row, Answer> peer) =>
            rows.Select(row => row.Auto.Milliseconds / peer(row).Milliseconds).GeometricMean();
        Console.WriteLine($"Geometric mean of our time over HiGHS's: {Over(row => row.Highs):F2}");
        Console.WriteLine($"Geometric mean of our time over OSQP's: {Over(row => row.Osqp):F2}");
    }

    private static bool IsLinear(Problem problem) => problem is
    {
        A: DenseOperator or SparseOperator, C: EntrywiseSet or WholeSpace, Q: EntrywiseSet or WholeSpace,
    };

    private static Row Measure(string name, Problem problem, Rival python)
    {
        python.Load(Arrays(problem));
        Answer Theirs(string solver) => python.Ask("solve " + solver).Split() is [var verdict, var seconds]
            ? new(verdict, 1000 * double.Parse(seconds, CultureInfo.InvariantCulture))
            : throw new InvalidOperationException($"{solver} gave no answer.");
        static Answer Median(IEnumerable<Answer> answers) =>
            answers.OrderBy(answer => answer.Milliseconds).ElementAt(Rounds / 2);

        var rounds = Enumerable.Range(0, Rounds).Select(_ => (Ours(problem), Theirs("highs"), Theirs("osqp"))).ToList();
        return new(
            name,
            Median(rounds.Select(round => round.Item1)),
            Median(rounds.Select(round => round.Item2)),
            Median(rounds.Select(round => round.Item3)));
    }

    private static Answer Ours(Problem problem)
    {
        long start = Stopwatch.GetTimestamp();
        var run = new Auto().Solve(problem);
        string verdict = run.Status == Status.Solved ? "solved" : run.Certificate is null ? "undecided" : "none";
        return new(verdict, Stopwatch.GetElapsedTime(start).TotalMilliseconds);
    }

    private static Dictionary<string, Vec> Arrays(Problem problem)
    {
        var entries = problem.A.StoredEntries()!;
        var rows = Enumerable.Range(0, entries.Rows);
        static Vec Bounds(ConvexSet set, int length, double side) => Vec.Generate(length, i =>
            (set as EntrywiseSet)?.Bounds(i) is var (lower, upper) ? Math.Clamp(side, lower, upper) : side);
        return new()
        {
            ["rows"] = Vec.Of([.. rows.SelectMany(i => Enumerable.Repeat<double>(i, entries.ColumnsOf(i).Length))]),
            ["columns"] = Vec.Of([.. rows.SelectMany(i => entries.ColumnsOf(i).ToArray()).Select(j => (double)j)]),
            ["values"] = Vec.Of([.. rows.SelectMany(i => entries.ValuesOf(i).ToArray())]),
            ["lower"] = Bounds(problem.C, entries.Columns, -Unbounded),
            ["upper"] = Bounds(problem.C, entries.Columns, Unbounded),
            ["row_lower"] = Bounds(problem.Q, entries.Rows, -Unbounded),
            ["row_upper"] = Bounds(problem.Q, entries.Rows, Unbounded),
        };
    }

    private sealed record Answer(string Verdict, double Milliseconds);

    private sealed record Row(string Name, Answer Auto, Answer Highs, Answer Osqp);
}
