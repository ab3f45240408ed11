using System.Diagnostics;
using MathNet.Numerics.Statistics;
using Sfp.Lab;

namespace Sfp.Benchmarks;

/// <summary>One piece of work, done in turns by this library and by a rival.</summary>
/// <param name="Name">The row's name.</param>
/// <param name="Make">The problem.</param>
/// <param name="Method">Our method.</param>
/// <param name="Stop">When it ends. The rival makes as many iterations as we did.</param>
/// <param name="Twin">The rival's function that must reach the same iterate, if there is one.</param>
internal sealed record Race(string Name, Func<Workload> Make, Method Method, Stop Stop, string? Twin)
{
    private static readonly Sensing ThreeStep = new() { SnrDb = 40, IsRelaxed = true };
    private static readonly Sensing Hybrid =
        ThreeStep with { Spike = random => 4 * random.NextDouble() - 2, Start = _ => 1 };
    private static readonly Sensing RandomStart = Hybrid with { Start = random => random.NextDouble() };
    private static readonly Sensing ExactBall = ThreeStep with { IsRelaxed = false };

    public static IReadOnlyList<Race> All { get; } =
    [
        new("cq, 2048 × 4096", () => Workloads.Dense(ThreeStep, 4096, 100),
            new Cq(), Stop.After(60), Twin: "cq"),
        new("cq, 256 × 512", () => Workloads.Dense(ThreeStep, 512, 10),
            new Cq(), Stop.After(1000), Twin: "cq")
        {
            Products = iterations => 2 * iterations,
        },
        new("cq, 512 × 1024", () => Workloads.Dense(ThreeStep, 1024, 20),
            new Cq(), Stop.After(1000), Twin: "cq")
        {
            Products = iterations => 2 * iterations,
        },
        new("hybrid-cq, 2048 × 4096", () => Workloads.Dense(Hybrid, 4096, 60),
            new HybridCq(0.2, 0.4, 0.3, 1.9, "1/(200*n+1)"), Stop.After(20), Twin: "hybrid_cq"),
        new("kesornprom, case 4", () => Workloads.Dense(RandomStart, 4096, 100),
            new Kesornprom(3, 0.9, 0.4), Stop.MseBelow(1e-4), Twin: "kesornprom")
        {
            IsWholeRun = true,
            Rounds = 5,
        },
        new("deblurring a photograph", () => Workloads.Blur(427, 640),
            new Kesornprom(0.1, 0.3, 0.01), Stop.After(40), Twin: "deblur")
        {
            // These long steps magnify rounding, and Octave's convolution rounds otherwise than a running sum.
            Tolerance = 1e-6,
        },
        new("deblurring noise", () => Workloads.BlurredNoise(427, 640),
            new Kesornprom(0.1, 0.3, 0.01), Stop.After(40), Twin: "deblur"),
        new("cq, sparse", () => Workloads.Sparse(1_000_000),
            new Cq(), Stop.After(15), Twin: "sparse_cq"),
        new("sart against ASTRA", () => Workloads.Scan(256, 180),
            new Sart(), Stop.After(20), Twin: "astra_sirt")
        {
            // ASTRA works in single precision.
            Tolerance = 1e-3,
            Rounds = 5,
        },
        new("auto, exact ℓ1 ball", () => Workloads.Dense(ExactBall, 4096, 100),
            new Auto(), Stop.MseBelow(1e-5), Twin: null)
        {
            IsWholeRun = true,
            Products = _ => 33,
        },
    ];

    /// <summary>If set, the rival is timed on this many bare products, given our iterations.</summary>
    private Func<int, int>? Products { get; init; }

    private bool IsWholeRun { get; init; }

    private double Tolerance { get; init; } = 1e-7;

    public int Rounds { get; init; } = 15;

    /// <summary>Whether rival.m has the twin: the papers' own methods.</summary>
    public bool IsInOctave => Products is null && Twin is "cq" or "hybrid_cq" or "kesornprom" or "deblur";

    public object Run(Rival rival)
    {
        Console.Error.WriteLine(Name);
        var (problem, arrays) = Make();
        rival.Load(arrays);
        double step = Method.About!.NeedsNorm ? Math.Pow(problem.A.Norm, -2) : 0;

        var first = Method.Solve(problem, Stop);
        if (Twin is not null) rival.Time(Twin, first.Iterations, step);
        double? apart = Twin is null ? null : (rival.Iterate - first.X).Norm / first.X.Norm;
        if (apart > Tolerance || apart is double.NaN || (Twin is null && first.Status != Status.RuleMet))
        {
            throw new InvalidOperationException($"{Name}: the iterates differ by {apart}, or the run failed. {first}");
        }

        double Theirs() => Products is null
            ? rival.Time(Twin!, first.Iterations, step)
            : rival.Time("products", Products(first.Iterations), step);

        double Ours()
        {
            long start = Stopwatch.GetTimestamp();
            Method.Solve(problem, Stop);
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        // In a round each side runs twice: from idle cores and cold caches, and again at once.
        // A run of over 2 s warms itself.
        var rounds = Enumerable.Range(0, Rounds).Select(_ =>
        {
            // Each side's idle threads spin for a while. Let them fall asleep before the other side starts.
            Thread.Sleep(250);
            var (fromIdle, ours) = (Ours(), Ours());
            Thread.Sleep(20);
            double theirs = Theirs();
            return (FromIdle: theirs / fromIdle, Ours: ours, Theirs: theirs > 2 ? theirs : Theirs());
        }).ToList();

        double scale = 1000.0 / (IsWholeRun ? 1 : first.Iterations);
        double[] ratios = [.. rounds.Select(round => round.Theirs / round.Ours)];
        return new
        {
            work = Name + (IsWholeRun ? $", {first.Iterations} iterations" : ""),
            theirs_ms = ResultTables.Brief(scale * rounds.Select(round => round.Theirs).Median()),
            ours_ms = ResultTables.Brief(scale * rounds.Select(round => round.Ours).Median()),
            times_faster = Spread.Of(ratios).Show(ResultTables.Brief),
            from_idle = ResultTables.Brief(rounds.Select(round => round.FromIdle).Median()),
            iterates_apart = apart is double gap ? Text.Number(gap, 1) : "",
        };
    }
}
