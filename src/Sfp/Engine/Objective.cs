using System.Diagnostics;

namespace Sfp;

/// <summary>
/// f and ∇f as cut at a run's current iterate. No point is evaluated twice. Stopping rules may look at the iterate for
/// free: the evaluation is counted, and its time billed, only when the method asks for it too.
/// </summary>
internal sealed class Objective(Problem problem, Bill bill)
{
    // Below this share of the terms that made it, a value derived by algebra is mostly rounding.
    private const double Cancelled = 1e-4;

    private readonly bool isCut = problem.Q.IsCut(problem.IsRelaxed);
    private readonly List<Evaluation> known = [];
    private Vec iterate = problem.Start;
    private (Vec Image, ConvexSet Q)? cut;
    private (Evaluation Evaluation, long Ticks)? previewed;

    /// <summary>Whether ∇f is an affine map.</summary>
    public bool IsAffine => problem.Q is Point;

    private ConvexSet Q => isCut ? Cut.Q : problem.Q;

    private (Vec Image, ConvexSet Q) Cut
    {
        get
        {
            if (cut is not null) return cut.Value;
            var image = problem.A.Multiply(iterate).Computed();
            return (cut = (image, problem.Q.Near(image, problem.IsRelaxed))).Value;
        }
    }

    public void MoveTo(Vec x)
    {
        // A new cut is a new f, and then nothing carries over.
        var carried = isCut ? null : Find(x);
        known.Clear();
        if (carried is not null) known.Add(carried with { Gradient = VectorPool.Keep(carried.Gradient) });
        (iterate, cut, previewed) = (x, null, null);
    }

    /// <summary>Cuts Q at Aw, until the next iterate.</summary>
    public void CutAt(Vec w)
    {
        if (isCut) MoveTo(w);
    }

    /// <summary>f and ∇f at a point. Its image under A, if the caller has it, spares a product.</summary>
    public Evaluation At(Vec point, Vec? image = null) => Find(point) ?? Remember(Counted(point, image));

    /// <summary>The evaluation at the iterate, unbilled.</summary>
    public Evaluation Preview()
    {
        if ((Find(iterate) ?? previewed?.Evaluation) is { } ready) return ready;
        long start = Stopwatch.GetTimestamp();
        var evaluation = Compute(iterate);
        previewed = (evaluation, Stopwatch.GetTimestamp() - start);
        return evaluation;
    }

    /// <summary>The distance from the iterate's image to the true Q, unbilled.</summary>
    public double DistanceToQ()
    {
        double value = Preview().Value;
        return isCut ? problem.Q.Gap(Cut.Image) : Math.Sqrt(2 * value);
    }

    /// <summary>Evaluates a search's trial point, counted but not remembered, and its secant from the origin.</summary>
    public (Evaluation Trial, Secant Secant) Try(Vec point, Evaluation origin)
    {
        bill.AddGradient();
        return Misfit.Try(point, problem.A, Q, origin);
    }

    /// <summary>
    /// Records, uncounted, a point whose affine gradient is known by algebra. f follows by the trapezoid rule, which is
    /// exact for a quadratic.
    /// </summary>
    public Evaluation Derive(Evaluation origin, Vec point, Vec move, Vec gradient)
    {
        double value = origin.Value + move.Dot(origin.Gradient + gradient.Computed()) / 2;
        return Derive(origin, new(point.Computed(), value, gradient));
    }

    /// <summary>The same where f is known by algebra too.</summary>
    public Evaluation Derive(Evaluation origin, Evaluation derived) =>
        Remember(derived.Value > Cancelled * origin.Value ? derived : Compute(derived.Point));

    /// <summary>The evaluation at x, for use in the next iteration.</summary>
    public Evaluation Keep(Vec x)
    {
        var atX = At(x);
        return new(VectorPool.Keep(x), atX.Value, VectorPool.Keep(atX.Gradient));
    }

    /// <summary>‖x − y‖ and ‖∇f(x) − ∇f(y)‖.</summary>
    public (double Move, double Change) Changes(Vec x, Vec y)
    {
        var (atY, secant) = Try(y, At(x));
        Remember(atY);
        return (Math.Sqrt(secant.MoveSquared), Math.Sqrt(secant.ChangeSquared));
    }

    /// <summary>y = x + β(x − previous). An affine gradient extrapolates likewise, so ∇f(y) costs no product.</summary>
    public Vec Extrapolate(Vec x, Evaluation? previous, double beta)
    {
        if (previous is null || beta == 0) return x;
        var move = beta * (x - previous.Point);
        if (!IsAffine) return x + move;
        var atX = At(x);
        bill.AddGradient();
        return Derive(atX, x + move, move, atX.Gradient + beta * (atX.Gradient - previous.Gradient)).Point;
    }

    public Evaluation Remember(Evaluation evaluation)
    {
        known.Add(evaluation);
        return evaluation;
    }

    private Evaluation? Find(Vec point) => known.Find(evaluation => evaluation.Point == point);

    private Evaluation Counted(Vec point, Vec? image)
    {
        bill.AddGradient();
        if (point != iterate || previewed is not var (evaluation, ticks))
        {
            return image is null ? Compute(point) : Misfit.FromImage(point, image, problem.A, Q);
        }

        bill.AddTicks(ticks);
        return evaluation;
    }

    private Evaluation Compute(Vec point) => isCut && point == iterate
        ? Misfit.FromImage(point, Cut.Image, problem.A, Q)
        : Misfit.At(point, problem.A, Q);
}
