namespace Sfp;

/// <summary>The search as printed: a projection and a gradient for each trial that no bound rules out.</summary>
internal sealed class LiteralTrials(Evaluation origin, Local local, double mu) : ITrials
{
    // A shorter move than this share of x, and its change of gradient, are too much rounding for a bound.
    private const double Noticeable = 1e-6;

    // The cut is made before the mark, since it outlives the trials.
    private readonly ConvexSet c = local.C;
    private readonly long mark = VectorPool.Current!.NextSerial();

    // A product with a matrix costs far more than the bound does.
    private readonly bool isProbed = local.Objective.IsAffine && local.Problem.A is DenseOperator or SparseOperator;
    private Evaluation? last;
    private Vec? probe;

    public Secant Try(double alpha)
    {
        if (last is not null) VectorPool.Current!.DropSince(mark);
        var y = c.Nearest(origin.Point - alpha * origin.Gradient);
        if (IsSureToFail(alpha, y))
        {
            local.Run.Bill.AddGradient();
            return Secant.TooSteep;
        }

        (last, var secant) = local.Objective.Try(y, origin);
        double move = Math.Sqrt(secant.MoveSquared);
        if (isProbed && move > Noticeable * origin.Point.Norm && double.IsFinite(secant.ChangeSquared))
        {
            probe = VectorPool.Keep((origin.Gradient - last.Gradient) / move);
        }

        return secant;
    }

    public Evaluation Accept() => local.Objective.Remember(last!);

    // Where Q is a point, Δ∇f = HΔx with H = A*A. The probe is Hv for the unit vector v along an earlier trial's move,
    // so ‖Δ∇f‖ ≥ |⟨HΔx, v⟩| = |⟨Δx, probe⟩|.
    private bool IsSureToFail(double alpha, Vec y)
    {
        if (probe is null) return false;
        var move = origin.Point - y;
        return move.Norm > Noticeable * origin.Point.Norm && alpha * Math.Abs(move.Dot(probe)) > 1.001 * mu * move.Norm;
    }
}
