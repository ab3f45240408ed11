namespace Sfp;

/// <summary>
/// The trials of a motion blur, where Q is a point and all pixels have one interval. A trial is given up once the rows
/// so far prove that the search rejects it.
/// </summary>
internal sealed class BlurTrials : ITrials
{
    private readonly Evaluation origin;
    private readonly Local local;
    private readonly BlurStep step;
    private readonly ReachKernel.Reach reach;
    private readonly double mu;

    private BlurTrials(Evaluation origin, Local local, double mu, MotionBlur blur, (double Lower, double Upper) bounds)
    {
        (this.origin, this.local, this.mu, step) = (origin, local, mu, new(blur, origin, bounds));
        reach = ReachKernel.Of(origin.Point, origin.Gradient, bounds.Lower, bounds.Upper);
    }

    /// <summary>Null if the problem is of another kind.</summary>
    public static BlurTrials? For(Evaluation origin, Local local, double mu) =>
        local is { Objective.IsAffine: true, Problem.A: MotionBlur blur, C: Box { Dimension: null } box }
            ? new(origin, local, mu, blur, box.Bounds(0))
            : null;

    public Secant Try(double alpha)
    {
        local.Run.Bill.AddGradient();

        // Give or take rounding, no move is longer than this, and a larger ‖Δ∇f‖ than μ/α times it must fail.
        double longestMove = Math.Sqrt(reach.Outside + alpha * alpha * reach.Free) + 1e-12 * origin.Point.Norm;
        return step.Take(alpha, tooMuch: 1.001 * Math.Pow(mu * longestMove / alpha, 2));
    }

    public Evaluation Accept() => local.Objective.Derive(origin, new(step.Y, step.Value, step.Gradient));
}
