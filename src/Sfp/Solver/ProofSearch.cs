namespace Sfp;

/// <summary>
/// Turns the residual of a least-squares point into a certificate. The residual has Mᵀy = 0 only as far as x has
/// converged, and the verifier needs it to rounding. So y is projected onto that subspace, each entry changing in
/// proportion to its size: then signs are kept, and an entry that should not be there is sent to 0.
/// </summary>
internal sealed class ProofSearch(ScaledProblem problem)
{
    private const int Rounds = 8, MostFewRows = 64;
    private const double Vanished = 1e-5;

    // A dependence among rows that holds this well is kept, and not resolved.
    private const double Singular = 1e-12;

    private readonly RowMatrix matrix = problem.Matrix;

    /// <summary>A verified conflict from multipliers of the rows at x, with few rows if few will do. Or null.</summary>
    public Conflict? From(double[] y, double[] x)
    {
        double largest = y.Largest();
        if (largest == 0) return null;
        y = Array.ConvertAll(y, value => Math.Abs(value) > 1e-15 * largest ? value / largest : 0);
        var conflict = Purified(y, x);
        if (conflict is null || !problem.Equations.IsFactored) return conflict;

        double[] sizes = [.. y.Take(matrix.RowsOnImage).Select(Math.Abs).OrderDescending()];
        for (int count = 1; count <= MostFewRows && count < conflict.Rows.Count; count += 1 + count / 2)
        {
            var few = Arrays.Each(y.Length, i => i >= sizes.Length || Math.Abs(y[i]) >= sizes[count - 1] ? y[i] : 0);
            if (Purified(few, x) is { } smaller && smaller.Depth > 0.1 * conflict.Depth) return smaller;
        }

        return conflict;
    }

    private Conflict? Purified(double[] y, double[] x)
    {
        Conflict? found = null;
        for (int round = 0; y.Largest() > 0; round++)
        {
            // With factors a round is cheap, and the first one rids a proof of constraints that it does not need.
            var conflict = problem.Verify(y, x);
            bool isFinal = found is not null || round == Rounds;
            if (isFinal || (conflict is not null && (round > 0 || !problem.Equations.IsFactored)))
            {
                return conflict ?? found;
            }

            found = conflict;
            y = Projected(y, new(Freedom(y, round)));
        }

        return found;
    }

    private double[] Projected(double[] y, Stiffness freedom)
    {
        var nothing = new double[matrix.Columns];
        var ridge = nothing.Plus(Singular * Singular, matrix.Diagonal(freedom.Diagonal));
        var (_, image) = problem.Equations.For(freedom, ridge, accuracy: 1e-6, NewtonEquations.Need.Fair)(y, nothing);
        if (!problem.Equations.IsAccurate) problem.Equations.TryHarder();
        var next = y.Plus(1, freedom.Times(image));
        double Along(int i) => IsTwoSided(i) ? Math.Abs(next[i]) : next[i] * Math.Sign(y[i]);
        return Arrays.Each(y.Length, i => Along(i) > Vanished * Math.Abs(y[i]) ? next[i] : 0);
    }

    // The weight of each entry's change.
    private double[] Freedom(double[] y, int round)
    {
        // Equal weights come first, since weights of very different sizes make the equations hard.
        bool isFactored = problem.Equations.IsFactored;
        double floor = round == 0 || !isFactored ? 1 : round == 1 ? 1e-6 : 0;
        var freedom = Array.ConvertAll(y, value => value == 0 ? 0 : Math.Max(value * value, floor));
        if (round == 0 && isFactored) return freedom;

        // A bounded set on x can take any force. It takes it in preference to the rows on Ax.
        var onColumns = matrix.Diagonal(freedom);
        foreach (var block in matrix.Blocks.Where(block => block is { Constraint.IsOnImage: false, Normal: null }))
        {
            if (block.Set is not (EntrywiseSet or Ball or L1Ball or Simplex)) continue;
            for (int k = 0, i = block.FirstRow; k < block.Count; k++, i++)
            {
                bool isNear = block.IsCurved || problem.Upper[i] - problem.Lower[i] < 1e6;
                double entry = matrix.Entries.ValuesOf(i)[0];
                if (isNear) freedom[i] = onColumns[block.Constraint.Start + k] / (entry * entry);
            }
        }

        return freedom;
    }

    // The rows of a curved block have no bounds at all, and any sign may do.
    private bool IsTwoSided(int row) => double.IsFinite(problem.Lower[row]) == double.IsFinite(problem.Upper[row]);
}
