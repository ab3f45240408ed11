namespace Sfp;

/// <summary>{x : x ≥ 0 and Σx = total}.</summary>
public sealed class Simplex(double total = 1) : ConvexSet(null)
{
    private readonly double total = Guard.NotNegative(total);

    internal override Definition Definition => new("simplex", total);

    internal override double Size => total;

    /// <inheritdoc/>
    public override string ToString() => $"simplex of total {Text.Number(total)}";

    internal override Vec Nearest(Vec x) => new Levelling(x.Span, ofMagnitudes: false).To(total);
}
