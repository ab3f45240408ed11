namespace Sfp;

/// <summary>An operator that can form f and ∇f in one pass over its data, for some sets Q.</summary>
internal interface IOnePass
{
    /// <summary>f and ∇f at x, or null if this Q needs the two products.</summary>
    Evaluation? Evaluate(Vec x, ConvexSet q);

    /// <summary>The same at a trial point of a search, with its secant from the search's origin.</summary>
    (Evaluation Trial, Secant Secant)? Try(Vec y, ConvexSet q, Evaluation origin) => null;
}

/// <summary>f(x) = ½‖(I − P_Q)Ax‖² and its gradient, by the fastest way that the operator has.</summary>
internal static class Misfit
{
    public static Evaluation At(Vec x, Operator a, ConvexSet q) =>
        (a as IOnePass)?.Evaluate(x, q) ?? FromImage(x, a.Multiply(x.Computed()), a, q);

    /// <summary>The same, given Ax.</summary>
    public static Evaluation FromImage(Vec x, Vec image, Operator a, ConvexSet q)
    {
        var residual = (image.Computed() - q.Nearest(image)).Computed();
        return new(x, residual.NormSquared / 2, a.MultiplyAdjoint(residual));
    }

    /// <inheritdoc cref="IOnePass.Try"/>
    public static (Evaluation Trial, Secant Secant) Try(Vec y, Operator a, ConvexSet q, Evaluation origin)
    {
        if ((a as IOnePass)?.Try(y, q, origin) is { } fused) return fused;
        var trial = At(y, a, q);
        return (trial, origin.SecantTo(trial));
    }
}
