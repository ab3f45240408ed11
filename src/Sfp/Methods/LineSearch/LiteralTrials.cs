namespace Sfp;

/// <summary>
/// The search as printed: a projection and a gradient for each trial that no bound rules out. Where Q is a point,
/// Δ∇f = HΔx with H = A*A, so a probe Hv with any unit vector v gives the bound ‖Δ∇f‖ ≥ |⟨Δx, Hv⟩|.
/// </summary>
internal sealed class LiteralTrials(Evaluation origin, Local local, double mu, double rho) : ITrials
{
    // A shorter move than this share of x has too much rounding in its change of gradient to make a probe.
    private const double Noticeable = 1e-6;

    // The cut is made before the mark, since it outlives the trials.
    private readonly ConvexSet c = local.C;
    private readonly long mark = VectorPool.Current!.NextSerial();

    // A product with a matrix costs far more than the bound does.
    private readonly bool isProbed = local.Objective.IsAffine && local.Problem.A is DenseOperator or SparseOperator;
    private Evaluation? last;
    private Vec? probe;
    private bool isSharp;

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
        if (isProbed && double.IsNormal(secant.ChangeSquared)) Learn(alpha, secant);
        return secant;
    }

    public Evaluation Accept() => local.Objective.Remember(last!);

    // With v along the move the probe is free, but loose. With v along Δ∇f it costs a product, and is exact for this
    // move and nearly so for the next few.
    private void Learn(double alpha, Secant secant)
    {
        double move = Math.Sqrt(secant.MoveSquared), change = Math.Sqrt(secant.ChangeSquared);
        var difference = origin.Gradient - last!.Gradient;
        bool isNoticeable = move > Noticeable * origin.Point.Norm;
        bool hasFarToGo = alpha * rho * rho * change > mu * move;
        if (hasFarToGo && (probe is not null || !isNoticeable))
        {
            (probe, isSharp) = (VectorPool.Keep(local.Problem.A.Gram(difference / change)), true);
        }
        else if (isNoticeable && !isSharp)
        {
            probe = VectorPool.Keep(difference / move);
        }
    }

    private bool IsSureToFail(double alpha, Vec y)
    {
        if (probe is null) return false;
        var move = origin.Point - y;
        return alpha * Math.Abs(move.Dot(probe)) > 1.001 * mu * move.Norm;
    }
}
