namespace Sfp;

/// <summary>{x : ‖x‖₁ ≤ radius}. Relaxed, it is cut by c(x) = ‖x‖₁ − radius with the subgradient sign(x).</summary>
public sealed class L1Ball(double radius) : ConvexSet(null)
{
    private readonly double radius = Guard.NotNegative(radius);

    internal override bool HasCut => true;

    internal override Definition Definition => new("l1-ball", radius);

    internal override double Size => radius;

    /// <inheritdoc/>
    public override string ToString() => $"ℓ1 ball of radius {Text.Number(radius)}";

    internal override Vec Nearest(Vec x)
    {
        var magnitudes = new Levelling(x.Span, ofMagnitudes: true);
        return magnitudes.Sum <= radius ? x : magnitudes.To(radius);
    }

    private protected override ConvexSet CutAt(Vec x, bool relaxed)
    {
        // Two huge factors take every number but 0 past ±1, so this is sign(x) at the speed of a vector pass.
        var sign = (1e300 * (1e300 * x).Clamp(-1, 1)).Clamp(-1, 1).Computed();
        return HalfSpace.Cutting(x, sign.Dot(x) - radius, sign);
    }
}
