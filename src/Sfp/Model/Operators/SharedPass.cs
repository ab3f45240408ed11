using System.Runtime.CompilerServices;

namespace Sfp;

/// <summary>
/// Several runs' passes over one matrix, made as one. A single pass waits for memory, and this one for arithmetic,
/// which is many times faster. No result's bits depend on the other passes, or on the threads.
/// </summary>
internal sealed class SharedPass(DenseOperator matrix)
{
    private const int RowsInChunk = 64, RowsAddedAtOnce = 16;

    // Three lines more than is needed, so that the sums do not evict each other.
    private readonly int sumStride = ((matrix.Columns + 7) & ~7) + 24;
    private Storage products = new(0), weights = new(0), sums = new(0);

    public void Run(IReadOnlyList<DensePass> passes)
    {
        Lane[] lanes = [.. passes.SelectMany(LanesOf).Select((lane, place) => lane with { Place = place })];
        Lane[] multiplied = Array.FindAll(lanes, lane => lane.Index < lane.Pass.Vectors.Length);
        Lane[] summed = Array.FindAll(lanes, lane => lane.Index < lane.Pass.Sums.Length);
        int groups = (summed.Length + SixSums.Targets - 1) / SixSums.Targets;
        Reserve(ref products, lanes.Length * matrix.Rows);
        Reserve(ref weights, groups * SixSums.Targets * matrix.Rows);
        Reserve(ref sums, groups * SixSums.Targets * sumStride);

        Team.Run((matrix.Rows + RowsInChunk - 1) / RowsInChunk, chunk => Multiply(multiplied, chunk * RowsInChunk));
        Team.Run(lanes.Length, k =>
        {
            if (lanes[k].Index == 0) lanes[k].Pass.Weigh(ProductsOf(lanes[k]), firstRow: 0);
        });
        Team.Run(groups, group => Interleave(summed, group));

        // A stretch for each core, since long stretches are read fastest.
        Team.Run(Team.Size, part => Add(summed, groups, Chunks.Range(part, Team.Size, matrix.Columns, multiple: 16)));
    }

    private static IEnumerable<Lane> LanesOf(DensePass pass) =>
        Enumerable.Range(0, Math.Max(pass.Vectors.Length, 1)).Select(k => new Lane(pass, k));

    private static void Reserve(ref Storage storage, int length)
    {
        if (storage.Length < length) storage = new(length);
    }

    private Span<double> ProductsOf(Lane lane) => products.Span.Slice(lane.Place * matrix.Rows, matrix.Rows);

    [MethodImpl(Simd.Hot)]
    private void Multiply(Lane[] lanes, int first)
    {
        const int Rows = TripleProducts.Rows, Vectors = TripleProducts.Vectors;
        var kernel = new TripleProducts { Sums = stackalloc double[Rows * Vectors], Stride = matrix.Stride };
        int row = first, end = Math.Min(first + RowsInChunk, matrix.Rows), last = lanes.Length - 1;
        for (; row + Rows <= end; row += Rows)
        {
            kernel.Entries = matrix.From(row);
            for (int k = 0; k <= last; k += Vectors)
            {
                kernel.U = lanes[k].Vector;
                kernel.V = lanes[Math.Min(k + 1, last)].Vector;
                kernel.W = lanes[Math.Min(k + 2, last)].Vector;
                kernel.Sums.Clear();
                Simd.Run(ref kernel, matrix.Columns);
                for (int j = 0; j < Vectors && k + j <= last; j++)
                {
                    kernel.Sums.Slice(j * Rows, Rows).CopyTo(ProductsOf(lanes[k + j])[row..]);
                }
            }
        }

        for (; row < end; row++)
        {
            foreach (var lane in lanes) ProductsOf(lane)[row] = DotKernel.Of(matrix.Row(row), lane.Vector);
        }
    }

    [MethodImpl(Simd.Hot)]
    private void Interleave(Lane[] lanes, int group)
    {
        int first = group * SixSums.Targets;
        var target = weights.Span.Slice(first * matrix.Rows, SixSums.Targets * matrix.Rows);
        target.Clear();
        for (int k = 0; k < SixSums.Targets && first + k < lanes.Length; k++)
        {
            var source = ProductsOf(lanes[first + k]);
            for (int row = 0; row < source.Length; row++) target[row * SixSums.Targets + k] = source[row];
        }
    }

    [MethodImpl(Simd.Hot)]
    private void Add(Lane[] lanes, int groups, (int From, int To) columns)
    {
        const int Six = SixSums.Targets;
        int count = columns.To - columns.From;
        Span<double> Sum(int k) => sums.Span.Slice(k * sumStride + columns.From, count);
        for (int k = 0; k < groups * Six; k++) Sum(k).Clear();
        var kernel = new SixSums { Stride = matrix.Stride, SumStride = sumStride };
        for (int row = 0; row < matrix.Rows; row += RowsAddedAtOnce)
        {
            kernel.Entries = matrix.From(row)[columns.From..];
            int rows = Math.Min(RowsAddedAtOnce, matrix.Rows - row);
            for (int group = 0; group < groups; group++)
            {
                kernel.Weights = weights.Span.Slice((group * matrix.Rows + row) * Six, rows * Six);
                kernel.Sums = sums.Span[(group * Six * sumStride + columns.From)..];
                Simd.Run(ref kernel, count / 2);
            }
        }

        for (int k = 0; k < lanes.Length; k++)
        {
            if (count % 2 == 1) Sum(k)[^1] = LastColumnTimes(ProductsOf(lanes[k]));
            Sum(k).CopyTo(lanes[k].Pass.Sums[lanes[k].Index].Writable[columns.From..]);
        }
    }

    private double LastColumnTimes(ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int row = 0; row < y.Length; row++) sum += y[row] * matrix.Row(row)[^1];
        return sum;
    }

    /// <summary>One vector of a pass, and its place among all.</summary>
    private readonly record struct Lane(DensePass Pass, int Index, int Place = 0)
    {
        public ReadOnlySpan<double> Vector => Pass.Vectors[Index].Span;
    }
}
