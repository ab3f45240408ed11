namespace Sfp;

/// <summary>
/// Any method, with its iterate nudged towards a smaller total variation before each step (Herman, Garduño, Davidi,
/// Censor 2012). The nudges have a finite sum, so a method that tolerates such errors still reaches a solution: usually
/// a smoother one, though not the smoothest. They cost time, but no gradients.
/// </summary>
public sealed class Superiorized : Method
{
    private const int MostHalvings = 30;

    private readonly Method method;
    private readonly int width, nudges;
    private readonly double size, decay;

    /// <summary>Wraps a method. Its name gains "+tv".</summary>
    /// <param name="method">Any method but auto, adaptive-hybrid and adaptive-hybrid-mann.</param>
    /// <param name="width">The width of the picture that x holds in row order.</param>
    /// <param name="size">The length of a first nudge, as a share of the longest iterate so far.</param>
    /// <param name="decay">The factor, below 1, by which nudges shrink from one iteration to the next.</param>
    /// <param name="nudges">The nudges before each step.</param>
    public Superiorized(Method method, int width, double size = 0.01, double decay = 0.98, int nudges = 5)
        : base(FactsOf(Guard.NotNull(method)))
    {
        Wrapper.RequireWrappable(method);
        (this.method, this.width, IsExact) = (method, Guard.InRange(width, 1, Vec.MostEntries), method.IsExact);
        this.nudges = Guard.InRange(nudges, 1, 1000);
        foreach (var parameter in method.Declared) Declare(parameter);
        this.size = Declare(new Parameter(nameof(size), size, Interval.Positive))[1];
        this.decay = Declare(new Parameter(nameof(decay), decay, Interval.Unit))[1];
    }

    private protected override object?[] OtherSettings => [method, width, nudges];

    /// <inheritdoc/>
    protected override Step Begin(Problem problem)
    {
        TotalVariation.RequireRows(problem.Start, width);
        var step = method.BeginRun(problem);
        double longest = 0;
        return (x, local) =>
        {
            longest = Math.Max(longest, x.Norm);
            return step(Nudged(x, size * Math.Pow(decay, local.N - 1) * longest), local);
        };
    }

    private static MethodFacts FactsOf(Method method) => new(
        $"{method.Label}+tv", "Herman, Garduño, Davidi, Censor 2012",
        update: $"nudges along −∂TV(x)/‖∂TV(x)‖, then a step of {method.Label}",
        cost: method.About?.Cost ?? "as the method", limit: "a solution, if the method tolerates summable errors")
    { IsAnchored = method.SeeksOneSolution, NeedsNorm = method.About?.NeedsNorm ?? false };

    private Vec Nudged(Vec x, double length)
    {
        double variation = TotalVariation.Of(x, width);
        for (int taken = 0, halvings = 0; taken < nudges && halvings < MostHalvings && variation > 0;)
        {
            var uphill = TotalVariation.Subgradient(x, width);
            var trial = (x - Ratio(length, uphill.Norm) * uphill).Computed();
            double smaller = TotalVariation.Of(trial, width);
            if (smaller <= variation) (x, variation, taken) = (trial, smaller, taken + 1);
            else (length, halvings) = (length / 2, halvings + 1);
        }

        return x;
    }
}
