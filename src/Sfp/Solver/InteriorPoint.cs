namespace Sfp;

/// <summary>
/// Mehrotra's predictor–corrector method, for problems whose rows all have intervals. Newton steps change few active
/// rows at a time where many bounds meet. These steps smooth every kink, and need a few dozen whatever the problem.
/// </summary>
internal sealed class InteriorPoint
{
    private const double ToBoundary = 0.995, HardPenalty = 1e6, Settled = 1e-15;
    private const int MostSteps = 150;

    private readonly ScaledProblem problem;
    private readonly Goal goal;

    // A side is one finite bound of an inequality: its row, and +1 for an upper bound or −1 for a lower one.
    private readonly (int Row, int Sign, double Bound)[] sides;
    private readonly double[] slacks, duals, ofEqualities, ridge, start;
    private readonly double firstGap, heaviestAnchor, size;
    private int steps, shortSteps;

    public InteriorPoint(ScaledProblem problem, Goal goal, double[] start)
    {
        (this.problem, this.goal, this.start, X) = (problem, goal, start, start);
        heaviestAnchor = goal.AnchorWeights.Largest();
        sides = [.. Enumerable.Range(0, problem.Lower.Length)
            .Where(i => !IsEquality(i) && goal.Weights[i] > 0)
            .SelectMany(i => new[] { (i, -1, problem.Lower[i]), (i, 1, problem.Upper[i]) })
            .Where(side => double.IsFinite(side.Item3))];
        var z = problem.Matrix.Times(start);
        size = 10 * Math.Max(1, Math.Max(start.Largest(), problem.Excess(z).Largest()));
        firstGap = size * size * Math.Max(goal.Weights.Largest(), heaviestAnchor);
        slacks = Array.ConvertAll(sides, side => Math.Max(side.Sign * (side.Bound - z[side.Row]), size));
        duals = Array.ConvertAll(slacks, slack => firstGap / slack);
        ofEqualities = new double[z.Length];
        ridge = goal.AnchorWeights.Plus(1e-22, problem.Matrix.Diagonal(goal.Weights));
    }

    public double[] X { get; private set; }

    /// <summary>The multiplier of each row.</summary>
    public double[] Forces
    {
        get
        {
            double[] forces = [.. ofEqualities];
            for (int k = 0; k < sides.Length; k++) forces[sides[k].Row] += sides[k].Sign * duals[k];
            return forces;
        }
    }

    /// <summary>Whether more steps would be of no use.</summary>
    public bool HasEnded =>
        HasConverged || sides.Length == 0 || steps >= MostSteps || shortSteps >= 5 || !(Gap > 1e-50 * firstGap);

    /// <summary>Whether a positive least value has been reached, to rounding.</summary>
    public bool HasConverged { get; private set; }

    /// <summary>The largest excess of a row.</summary>
    public double Miss => problem.Excess(problem.Matrix.Times(X)).Largest();

    private double Gap => slacks.Inner(duals) / sides.Length;

    public void Step()
    {
        double[] forces = Forces, z = problem.Matrix.Times(X);
        var values = Arrays.Each(z.Length, i => goal.IsHard[i] || forces[i] == 0 ? z[i] : z[i] - forces[i] / Weight(i));
        var misses = Array.ConvertAll(sides, side => side.Sign * (side.Bound - values[side.Row])).Plus(-1, slacks);
        var barrier = new double[z.Length];
        for (int k = 0; k < sides.Length; k++) barrier[sides[k].Row] += duals[k] / slacks[k];

        // The barrier and the row's own weight act like springs in series.
        var yields = Arrays.Each(z.Length, i => barrier[i] > 0 ? 1 / (1 + barrier[i] / Weight(i)) : 0);
        var stiffness = new Stiffness(Arrays.Each(z.Length, i => IsEquality(i) ? Weight(i) : barrier[i] * yields[i]));

        // Where the solutions are unbounded, the barrier would push x away for ever. A tether fades along with it.
        double tether = Gap / (size * size);
        var pull = goal.Pull(X).Plus(tether, X.Plus(-1, start));

        // A verdict is always finished by Newton steps, so these need only lead towards it.
        var tethered = Array.ConvertAll(ridge, entry => entry + tether);
        var need = goal.IsFeasibility ? NewtonEquations.Need.Rough : NewtonEquations.Need.Exact;
        var solve = problem.Equations.For(stiffness, tethered, need: need);

        Move Towards(double[] products)
        {
            var offsets = Arrays.Each(z.Length, i => IsEquality(i) ? Weight(i) * (values[i] - problem.Lower[i]) : 0);
            foreach (var (k, (row, sign, _)) in sides.Index())
            {
                offsets[row] += sign * yields[row] * (products[k] - duals[k] * misses[k]) / slacks[k];
            }

            var (move, image) = solve(forces.Plus(1, offsets), pull);
            var ofForces = stiffness.Times(image).Plus(1, offsets);
            double OfValue(int i) => image[i] - ofForces[i] / Weight(i);
            var ofSlacks = Arrays.Each(sides.Length, k => misses[k] - sides[k].Sign * OfValue(sides[k].Row));
            var ofDuals = Arrays.Each(sides.Length, k => (products[k] - duals[k] * ofSlacks[k]) / slacks[k]);
            return new(move, ofForces, ofSlacks, ofDuals);
        }

        var guess = Towards(Arrays.Each(sides.Length, k => -slacks[k] * duals[k]));
        double length = Longest(guess);
        double reachable = slacks.Plus(length, guess.Slacks).Inner(duals.Plus(length, guess.Duals)) / sides.Length;
        double target = Gap * Math.Max(Math.Pow(reachable / Gap, 3), 1e-4);
        Take(Towards(Arrays.Each(sides.Length, k => target - slacks[k] * duals[k] - guess.Slacks[k] * guess.Duals[k])));
    }

    private bool IsEquality(int row) => problem.Lower[row] == problem.Upper[row];

    private double Weight(int row) =>
        goal.IsHard[row] ? HardPenalty * Math.Max(goal.Weights[row], heaviestAnchor) : goal.Weights[row];

    private void Take(Move move)
    {
        double length = ToBoundary * Longest(move);
        steps++;
        shortSteps = length > 1e-3 ? 0 : shortSteps + 1;
        if (!double.IsFinite(length + move.X.Largest() + move.Duals.Largest())) steps = MostSteps;
        if (steps >= MostSteps) return;
        X = X.Plus(length, move.X);
        slacks.Add(length, move.Slacks);
        duals.Add(length, move.Duals);
        for (int i = 0; i < ofEqualities.Length; i++) ofEqualities[i] += IsEquality(i) ? length * move.Forces[i] : 0;

        // Twice the objective, for given multipliers and a given offset from the anchor.
        var softness = Arrays.Each(ofEqualities.Length, i => goal.IsHard[i] ? 0 : Arithmetic.Ratio(1, Weight(i)));
        double Energy(double[] forces, double[] offset) =>
            forces.Times(softness).Inner(forces) + offset.Times(goal.AnchorWeights).Inner(offset);
        double rest = slacks.Inner(duals) + Energy(move.Forces, move.X);
        if (length < 0.5 || rest > Settled * Energy(Forces, X.Plus(-1, goal.Anchor))) return;
        var excess = problem.Excess(problem.Matrix.Times(X));
        HasConverged = problem.RelativeMiss(X, Arrays.Each(excess.Length, i => goal.IsHard[i] ? excess[i] : 0)) < 1e-14;
    }

    private double Longest(Move move)
    {
        double length = 1;
        for (int k = 0; k < sides.Length; k++)
        {
            if (move.Slacks[k] < 0) length = Math.Min(length, -slacks[k] / move.Slacks[k]);
            if (move.Duals[k] < 0) length = Math.Min(length, -duals[k] / move.Duals[k]);
        }

        return length;
    }

    private sealed record Move(double[] X, double[] Forces, double[] Slacks, double[] Duals);
}
