namespace Sfp;

/// <summary>
/// Damped semismooth Newton steps with an exact line search. Hard rows are met by the method of multipliers: whenever
/// the penalised problem is solved well enough, their sets are shifted by the force on them.
/// </summary>
internal sealed class Newton
{
    private const double LeastDamping = 1e-26, Rounding = 2.3e-16;
    private const double LongestStep = 8, MostPenalty = 1e18;

    private readonly ScaledProblem problem;
    private readonly Goal goal;
    private readonly double[] weights, metric, multipliers;
    private readonly bool hasHardRows;
    private double damping, penalty = 1, lastViolation = double.PositiveInfinity;
    private double[] shifted = [];

    public Newton(ScaledProblem problem, Goal goal, double[] start, double[]? forces = null, bool isNear = false)
    {
        (this.problem, this.goal, X, weights) = (problem, goal, start, [.. goal.Weights]);
        hasHardRows = goal.IsHard.Contains(true);
        multipliers = Arrays.Each(weights.Length, i => goal.IsHard[i] ? forces?[i] ?? 0 : 0);
        var soft = Arrays.Each(weights.Length, i => goal.IsHard[i] ? 0 : weights[i]);
        metric = problem.Matrix.Diagonal(soft);
        damping = isNear ? 1e-8 : problem.Equations.IsFactored ? 1e-4 : 1e-2;
        if (problem.Equations.IsFactored) Stiffen(forces is null ? 1e2 : 1e6);
        Evaluate();
    }

    public double[] X { get; private set; }

    /// <summary>Each row's excess, beyond its shifted set if it is hard.</summary>
    public double[] Excess { get; private set; } = [];

    /// <summary>Twice the penalised objective.</summary>
    public double Value { get; private set; }

    /// <summary>The share of the value that the last step could hope to remove.</summary>
    public double Promise { get; private set; } = 1;

    /// <summary>The share of the Newton step that the last search took.</summary>
    public double Length { get; private set; }

    public bool HasConverged { get; private set; }

    public void Step()
    {
        var equations = problem.Equations;
        double[] forces = Excess.Times(weights), pull = goal.Pull(X), before = Excess;
        var terms = problem.Matrix.Terms(X);
        var blur = Arrays.Each(terms.Length, i => Rounding * Math.Max(terms[i], Math.Abs(shifted[i])));
        var stiffness = Stiffness.At(problem, shifted, blur, Excess, weights);
        var ridge = goal.AnchorWeights.Plus(damping, metric);
        var need = goal.IsFeasibility ? NewtonEquations.Need.Fair : NewtonEquations.Need.Exact;
        var (move, image) = equations.For(stiffness, ridge, need: need)(forces, pull);

        double gain = -(forces.Inner(image) + pull.Inner(move));
        double length = gain > 0 ? Search(move, image, pull, gain) : 0;
        double noise = Noise(stiffness, blur), valueBefore = Value;
        (Promise, Length) = (Arithmetic.Ratio(gain, Value), length);
        X = X.Plus(length, move);
        Evaluate();
        bool isStationary = !(gain > noise) || Promise < (Value < valueBefore * (1 - 1e-15) ? 1e-15 : 1e-10);

        bool isFull = length > 0.5, wasDamped = damping > 1e4 * LeastDamping && metric.Largest() > 0;
        if (isFull && !equations.IsAccurate) equations.TryHarder();
        bool isSameFace = isFull && before.Zip(Excess).All(pair => pair.First == 0 == (pair.Second == 0));
        damping = Math.Clamp(damping * (isStationary ? 1e-20 : DampingFactor(isSameFace)), LeastDamping, 1);

        bool holds = !hasHardRows || ShiftSets(isStationary, gain);
        HasConverged = isStationary && !wasDamped && holds;
    }

    // Without factors, damping also makes the equations easier, so it is given up more slowly.
    private double DampingFactor(bool isSameFace) => (problem.Equations.IsFactored, Length) switch
    {
        (true, > 0.5) => isSameFace ? 1e-3 : 0.1,
        (true, < 0.1) => 4,
        (false, > 0.8) => isSameFace ? 0.01 : 0.3,
        (false, < 0.5) => 3,
        _ => 1,
    };

    private void Evaluate()
    {
        var z = problem.Matrix.Times(X);
        shifted = Arrays.Each(z.Length, i => multipliers[i] == 0 ? z[i] : z[i] + multipliers[i] / weights[i]);
        Excess = problem.Excess(shifted);
        Value = Excess.Times(weights).Inner(Excess) + goal.Pull(X).Inner(X.Plus(-1, goal.Anchor));
        if (!double.IsFinite(Value)) throw new NotFiniteNumberException("A Newton step overflowed or gave NaN.");
    }

    // The gain that the rounding of the active rows can feign.
    private double Noise(Stiffness stiffness, double[] blur) =>
        Arrays.Each(blur.Length, i => Excess[i] != 0 || stiffness.Diagonal[i] > 0 ? weights[i] : 0)
            .Inner(blur.Times(blur));

    // The derivative along the move rises with t. Its zero is found by secants that are kept from creeping (Illinois).
    private double Search(double[] move, double[] image, double[] pull, double gain)
    {
        double[] weighted = image.Times(weights);
        double atZero = pull.Inner(move), curvature = move.Times(goal.AnchorWeights).Inner(move);
        double[] z = new double[image.Length], excess = new double[image.Length];
        double Slope(double t)
        {
            shifted.CopyTo(z, 0);
            z.Add(t, image);
            return problem.Excess(z, excess).Inner(weighted) + atZero + t * curvature;
        }

        var (low, atLow, high, atHigh) = (0.0, -gain, 1.0, Slope(1));
        while (atHigh < -1e-3 * gain && high < LongestStep)
        {
            (low, atLow, high, atHigh) = (high, atHigh, 2 * high, Slope(2 * high));
        }

        if (atHigh <= 1e-6 * gain) return high;
        for (int trial = 0, lastSide = 0; trial < 60 && high - low > 1e-12 * high; trial++)
        {
            double middle = low > 0 ? Math.Sqrt(low * high) : high / 64;
            double t = trial % 3 == 2 ? middle : low + (high - low) * atLow / (atLow - atHigh);
            double slope = Slope(t);
            if (Math.Abs(slope) <= 1e-4 * gain) return t;
            int side = slope < 0 ? -1 : 1;
            if (side < 0) (low, atLow, atHigh) = (t, slope, lastSide == side ? atHigh / 2 : atHigh);
            else (high, atHigh, atLow) = (t, slope, lastSide == side ? atLow / 2 : atLow);
            lastSide = side;
        }

        return low;
    }

    // Returns whether the hard rows hold.
    private bool ShiftSets(bool isStationary, double gain)
    {
        var misses = Arrays.Each(weights.Length, i => goal.IsHard[i] ? Excess[i] - multipliers[i] / weights[i] : 0);
        if (!isStationary && gain > 0.1 * misses.Times(weights).Inner(misses)) return false;
        double violation = problem.RelativeMiss(X, misses);
        bool isFactored = problem.Equations.IsFactored;
        if (violation <= (isFactored ? 1e-14 : 1e-12)) return true;
        for (int i = 0; i < weights.Length; i++) multipliers[i] = goal.IsHard[i] ? weights[i] * Excess[i] : 0;

        // Without factors, a stiffer penalty makes the equations harder.
        if (violation > (isFactored ? 0.01 : 0.3) * lastViolation) Stiffen(isFactored ? 10 : 3);
        bool isAtRounding = violation <= (isFactored ? 1e-12 : 1e-10) && violation >= lastViolation / 2;
        lastViolation = violation;
        Evaluate();
        return isAtRounding;
    }

    private void Stiffen(double factor)
    {
        if ((penalty *= factor) > MostPenalty) return;
        for (int i = 0; i < weights.Length; i++) weights[i] *= goal.IsHard[i] ? factor : 1;
    }
}
