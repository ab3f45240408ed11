using System.Runtime.CompilerServices;

namespace Sfp;

/// <summary>
/// The orthonormal Haar transform, from a picture in row order to its coefficients, the coarsest at the top left.
/// Its adjoint is its inverse. Where a side is odd, the last line passes to the next level unpaired.
/// </summary>
public sealed class Haar : Operator
{
    private static readonly double Root = Math.Sqrt(0.5);

    private readonly int width;
    private readonly (int Height, int Width)[] corners;

    /// <summary>A transform of 1 to 30 <paramref name="levels"/>. A signal is a picture of height 1.</summary>
    public Haar(int height, int width, int levels)
        : base(Guard.Area(height, width, Vec.MostEntries), height * width)
    {
        this.width = width;
        (int, int) Corner(int level) => (((height - 1) >> level) + 1, ((width - 1) >> level) + 1);
        corners = [.. Enumerable.Range(0, Guard.InRange(levels, 1, 30)).Select(Corner)];
    }

    internal override string Kind => $"Haar transform of {corners.Length} levels";

    internal override Definition Definition => new("haar", Rows / width, width, corners.Length);

    internal override Vec Multiply(Vec x) => Transform(x, corners, forward: true);

    internal override Vec MultiplyAdjoint(Vec y) => Transform(y, corners.Reverse(), forward: false);

    private protected override double ComputeNorm() => 1;

    // Pairs up lines that lie a stride apart, and are each a run of adjacent entries.
    [MethodImpl(Simd.Hot)]
    private static void Pair(
        ReadOnlySpan<double> source, Span<double> target, int count, int stride, int run, bool forward)
    {
        int means = (count + 1) / 2;
        for (int k = 0; k < count / 2; k++)
        {
            (int, int) neighbours = (2 * k, 2 * k + 1), halves = (k, means + k);
            var ((a, b), (sum, difference)) = forward ? (neighbours, halves) : (halves, neighbours);
            for (int j = 0; j < run; j++)
            {
                double first = source[a * stride + j], second = source[b * stride + j];
                target[sum * stride + j] = Root * (first + second);
                target[difference * stride + j] = Root * (first - second);
            }
        }

        if (count % 2 == 0) return;
        int lastLine = count - 1, lastMean = means - 1;
        var (from, to) = forward ? (lastLine, lastMean) : (lastMean, lastLine);
        source.Slice(from * stride, run).CopyTo(target[(to * stride)..]);
    }

    private Vec Transform(Vec input, IEnumerable<(int Height, int Width)> levels, bool forward)
    {
        Vec result = input.Slice(0, Rows), between = Vec.Blank(Rows);
        foreach (var (rows, columns) in levels)
        {
            for (int i = 0; i < rows; i++)
            {
                Pair(result.Span[(i * width)..], between.Writable[(i * width)..], columns, 1, run: 1, forward);
            }

            Pair(between.Span, result.Writable, rows, width, run: columns, forward);
        }

        return result;
    }
}
