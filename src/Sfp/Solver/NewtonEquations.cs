namespace Sfp;

/// <summary>
/// Solves (MᵀSM + ridge)d = −(Mᵀy + pull) by conjugate gradients. They carry y along as LSQR carries its residual, so
/// the condition number is not squared. The preconditioner is a factorisation where that is cheap, or where the
/// diagonal has already cost as much without success.
/// </summary>
internal sealed class NewtonEquations
{
    private const double CheapFlops = 1e8, MostFlops = 2e10, Rounding = 2.3e-16;
    private const int MostEntries = 5_000_000, StepsIfFactored = 120, FewestSteps = 20, MostSteps = 2000;

    private readonly RowMatrix matrix;
    private readonly double gradientsToFactor = double.PositiveInfinity;
    private readonly Factorisation? ofEveryRow;
    private readonly SparseLdl factors = new();
    private int patience = FewestSteps;

    public NewtonEquations(RowMatrix matrix)
    {
        this.matrix = matrix;
        if (!matrix.IsKnown || matrix.Entries.Count > MostEntries) return;
        double[] everyRow = Arrays.Each(matrix.Rows, _ => 1), ones = Arrays.Each(matrix.Columns, _ => 1);
        var whole = new Factorisation(matrix.Entries, everyRow, ones, ones, MostFlops);
        if (whole.Flops <= MostFlops) (ofEveryRow, gradientsToFactor) = (whole, matrix.Gradients(whole.Flops));
        IsFactored = whole.Flops <= CheapFlops;
    }

    /// <summary>How good a solution with factors must be.</summary>
    public enum Need { Rough, Fair, Exact }

    public bool IsFactored { get; private set; }

    /// <summary>Whether the last solution reached its accuracy.</summary>
    public bool IsAccurate { get; private set; }

    /// <summary>
    /// The map from y and pull to d and Md. <paramref name="accuracy"/> is asked of it if there are no factors.
    /// With them it is as good as is needed, and holds until the next call.
    /// </summary>
    public Func<double[], double[], (double[] Move, double[] Image)> For(
        Stiffness stiffness, double[] ridge, double accuracy = 0.1, Need need = Need.Exact)
    {
        var inverse = Preconditioner(stiffness.Diagonal, ridge);
        var effort = (IsFactored, need) switch
        {
            (false, _) => (accuracy, patience),
            (_, Need.Rough) => (1e-3, FewestSteps),
            (_, Need.Fair) => (1e-6, StepsIfFactored),
            _ => (1e-9, StepsIfFactored),
        };
        return (y, pull) => Solve(y, pull, stiffness, ridge, inverse, effort);
    }

    /// <summary>Says that the equations' accuracy holds the steps back, so that more work on them will pay.</summary>
    public void TryHarder()
    {
        if (patience >= Math.Min(gradientsToFactor, MostSteps)) IsFactored |= double.IsFinite(gradientsToFactor);
        patience = Math.Min(2 * patience, MostSteps);
    }

    private (double[] Move, double[] Image) Solve(
        double[] y, double[] pull, Stiffness stiffness, double[] ridge,
        Action<double[], double[]> invert, (double Accuracy, int Steps) effort)
    {
        double[] noise = matrix.AdjointTerms(y), move = new double[pull.Length], image = new double[y.Length];
        (y, pull, double accuracy) = ([.. y], [.. pull], effort.Accuracy);
        var scratch = new double[pull.Length];
        var earlier = new Queue<Direction>();
        double? firstEnergy = null;
        IsAccurate = true;
        for (int step = 0; step < effort.Steps; step++)
        {
            // The factors are too rough for the short recurrence, so with them every direction is kept.
            var direction = !IsFactored && earlier.Count > 1 ? earlier.Dequeue() : new(matrix);
            var gradient = matrix.AdjointTimes(y, scratch);
            gradient.Add(1, pull);
            invert(gradient, direction.P);
            double energy = Math.Abs(gradient.Inner(direction.P));
            if (!(energy > accuracy * accuracy * (firstEnergy ??= energy))) return (move, image);

            direction.Conjugate(earlier, stiffness, ridge);
            if (!(direction.Curvature > 0)) return (move, image);
            double slope = y.Inner(direction.Image) + pull.Inner(direction.P), length = -slope / direction.Curvature;

            // A slope that may be rounding must not earn a long step: it would run off along the null space.
            var blur = direction.P.Times(noise, scratch);
            bool isRounding = Math.Abs(slope) <= 8 * Rounding * Math.Sqrt(blur.Inner(blur));
            if (isRounding) length = Math.Clamp(length, -1, 1);
            move.Add(length, direction.P);
            image.Add(length, direction.Image);
            y.Add(length, direction.Force);
            pull.Add(length, direction.Pull);
            if (isRounding) return (move, image);
            earlier.Enqueue(direction);
        }

        IsAccurate = IsFactored;
        return (move, image);
    }

    private Action<double[], double[]> Preconditioner(double[] weights, double[] ridge)
    {
        var diagonal = matrix.Diagonal(weights).Plus(1, ridge);
        if (IsFactored)
        {
            var system = new Factorisation(matrix.Entries, weights, ridge, diagonal, double.MaxValue, ofEveryRow);
            return system.Inverse(matrix, factors);
        }

        var inverses = Array.ConvertAll(diagonal, entry => Arithmetic.Ratio(1, entry));
        return (g, into) => g.Times(inverses, into);
    }

    /// <summary>A direction p, with Mp, SMp and ridge · p.</summary>
    private sealed class Direction(RowMatrix matrix)
    {
        public double[] P { get; } = new double[matrix.Columns];

        public double[] Image { get; } = new double[matrix.Rows];

        public double[] Force { get; } = new double[matrix.Rows];

        public double[] Pull { get; } = new double[matrix.Columns];

        public double Curvature { get; private set; }

        /// <summary>Makes p conjugate to the earlier directions, and computes the rest.</summary>
        public void Conjugate(Queue<Direction> earlier, Stiffness stiffness, double[] ridge)
        {
            double before = matrix.Times(P, Image).Inner(Image);
            foreach (var other in earlier)
            {
                double share = (other.Force.Inner(Image) + other.Pull.Inner(P)) / other.Curvature;
                P.Add(-share, other.P);
                Image.Add(-share, other.Image);
            }

            // What is left after cancellation is no longer the image of p.
            if (Image.Inner(Image) < 1e-6 * before) matrix.Times(P, Image);
            Curvature = stiffness.Times(Image, Force).Inner(Image) + ridge.Times(P, Pull).Inner(P);
        }
    }
}
