using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sfp;

/// <summary>
/// f and ∇f of a motion blur in one pass over the picture y. Each row is formed, blurred, compared with the data,
/// blurred back and measured while it is in the nearest cache.
/// </summary>
internal sealed class BlurPass(int length, int width, Vec y, Vec data)
{
    private readonly Vec gradient = Vec.Blank(y.Length);

    /// <summary>If set, the secant from this point is measured too.</summary>
    public Evaluation? Origin { get; init; }

    public (Evaluation Trial, Secant Secant) Run()
    {
        Origin?.Gradient.Computed();
        Sums sums = default;
        int height = y.Length / width;
        y.ComputeWhile(target => sums = Chunks.Sum(height, y.Length, 1, (from, to) => Rows(target, from, to)));
        return (new(y, sums.Residual / 2, gradient.WithNormSquared(sums.Gradient)), sums.Secant);
    }

    [MethodImpl(Simd.Hot)]
    private Sums Rows(Storage? target, int from, int to)
    {
        using BlurredRow row = new(length, width), residual = new(length, width);
        Sums sums = default;
        var pixels = target is null ? y.Span : target.Span;
        for (int start = from * width; start < to * width; start += width)
        {
            if (target is not null) y.CopyTo(start, target.Span.Slice(start, width));
            pixels.Slice(start, width).CopyTo(row.Pixels);
            var atY = gradient.Writable.Slice(start, width);
            int next = start + width;
            double squares = row.Miss(data.Span.Slice(start, width), residual.Pixels, new(atY, default));
            double gradientSquares = residual.Blur(atY, sign: -1, new(pixels[next..], data.Span[next..]));
            var secant = Origin is { Point: var x, Gradient: var atX }
                ? Secant.Between(x.Span.Slice(start, width), row.Pixels, atX.Span[start..], atY)
                : default;
            sums += new Sums(squares, gradientSquares, secant);
        }

        return sums;
    }

    private readonly record struct Sums(double Residual, double Gradient, Secant Secant)
        : IAdditionOperators<Sums, Sums, Sums>
    {
        public static Sums operator +(Sums a, Sums b) =>
            new(a.Residual + b.Residual, a.Gradient + b.Gradient, a.Secant + b.Secant);
    }
}
