namespace Sfp;

/// <summary>
/// Horizontal motion blur of a picture whose pixels are in row order, with zeros outside it. The kernel is MATLAB's at
/// 180°: ℓ ones over ℓ for an odd length ℓ, and (½, 1, …, 1, ½) over ℓ for an even one. Its cost does not grow with ℓ.
/// </summary>
public sealed class MotionBlur : Operator, IOnePass
{
    private readonly int length;
    private readonly int height;
    private readonly int width;

    /// <summary>A blur of <paramref name="length"/> pixels.</summary>
    public MotionBlur(int length, int height, int width)
        : base(Guard.Area(height, width, Vec.MostEntries), height * width)
    {
        (this.length, this.height, this.width) = (Guard.InRange(length, 1, Vec.MostEntries), height, width);
    }

    internal int Length => length;

    internal int Width => width;

    internal override string Kind => $"motion blur of length {length}";

    internal override Definition Definition => new("motion-blur", length, height, width);

    internal override Vec Multiply(Vec x)
    {
        var result = Vec.Blank(Rows);
        Chunks.Each(height, Rows, (from, to) =>
        {
            using var row = new BlurredRow(length, width);
            for (int start = from * width; start < to * width; start += width)
            {
                x.CopyTo(start, row.Pixels);
                row.Blur(result.Writable.Slice(start, width));
            }
        });
        return result;
    }

    // The kernel is symmetric.
    internal override Vec MultiplyAdjoint(Vec y) => Multiply(y);

    Evaluation? IOnePass.Evaluate(Vec x, ConvexSet q) =>
        q is Point point ? new BlurPass(length, width, x, point.At).Run().Trial : null;

    (Evaluation Trial, Secant Secant)? IOnePass.Try(Vec y, ConvexSet q, Evaluation origin) =>
        q is Point point ? new BlurPass(length, width, y, point.At) { Origin = origin }.Run() : null;

    // Every row is blurred alike, so one row has the picture's norm.
    private protected override double ComputeNorm() =>
        height == 1 ? base.ComputeNorm() : new MotionBlur(length, 1, width).UnbilledNorm;
}
