using System.Runtime.CompilerServices;

namespace Sfp;

/// <summary>
/// One reading of a dense matrix. A block of rows is multiplied by each vector, and then added into that vector's sum
/// while it is still in cache. So A*(Au − P_Q Au), or A*Au and A*Av together, cost no more memory traffic than Au.
/// </summary>
internal sealed class DensePass(DenseOperator matrix, params Vec[] vectors)
{
    private const int RowsInChunk = 128;

    // With several vectors, the later ones find this many columns of a block still in the nearest cache.
    private const int Tile = 256;

    /// <summary>The passes made by this thread, for tests of the line search.</summary>
    [field: ThreadStatic]
    public static long Count { get; private set; }

    /// <summary>The rows' weights, where they are given and not computed.</summary>
    public Vec? Weights { get; init; }

    /// <summary>If set, a row's product is replaced by its excess over this set.</summary>
    public EntrywiseSet? Q { get; init; }

    /// <summary>If set, receives the rows' products with the first vector, or their excesses.</summary>
    public Vec? Image { get; init; }

    /// <summary>How many rows are read, from the first on.</summary>
    public int Rows { get; init; } = matrix.Rows;

    public Vec[] Vectors => vectors;

    /// <summary>Where a <see cref="SharedPass"/> is to write the results.</summary>
    public Vec[] Sums { get; private set; } = [];

    /// <summary>
    /// Makes the pass. Returns the weighted sums of the rows: none, or one for each vector or for the given weights.
    /// </summary>
    public Vec[] Run(int count)
    {
        Count++;
        if (Convoy.Carries(matrix))
        {
            Sums = [.. Enumerable.Range(0, count).Select(_ => Vec.Blank(matrix.Columns))];
            Convoy.Join(this);
            return Sums;
        }

        int chunks = Chunks.For(Rows / RowsInChunk, (long)Rows * matrix.Columns);

        // Each chunk adds into sums of its own, and these are added in order.
        var sums = new Vec[chunks * count];
        for (int k = 0; k < sums.Length; k++) sums[k] = Vec.Blank(matrix.Columns);
        Team.Run(chunks, chunk =>
        {
            var rows = Chunks.Range(chunk, chunks, Rows, RowBlock.Rows);
            Read(rows, sums.AsSpan(chunk * count, count));
        });
        for (int k = count; k < sums.Length; k++) AddKernel.Add(1, sums[k].Span, sums[k % count].Writable);
        return sums[..count];
    }

    /// <summary>Turns some rows' products with the first vector into their weights.</summary>
    [MethodImpl(Simd.Hot)]
    public void Weigh(Span<double> products, int firstRow)
    {
        Weights?.Span.Slice(firstRow, products.Length).CopyTo(products);
        Q?.TakeExcess(products, firstRow);
        if (Image is not null) products.CopyTo(Image.Writable[firstRow..]);
    }

    [MethodImpl(Simd.Hot)]
    private void Read((int From, int To) rows, ReadOnlySpan<Vec> sums)
    {
        Span<double> weights = stackalloc double[Math.Max(vectors.Length, 1) * RowBlock.Rows];
        foreach (var sum in sums) sum.Writable.Clear();
        int row = rows.From;
        bool isPair = vectors.Length == 2 && sums.Length == 2;
        for (; isPair && row + PairBlock.Rows <= rows.To; row += PairBlock.Rows) ReadPair(row, weights, sums);
        for (; row + RowBlock.Rows <= rows.To; row += RowBlock.Rows) ReadBlock(row, weights, sums);
        for (; row < rows.To; row++) ReadRow(row, weights, sums);
    }

    [MethodImpl(Simd.Hot)]
    private void ReadPair(int first, Span<double> weights, ReadOnlySpan<Vec> sums)
    {
        var block = new PairBlock(matrix.From(first), matrix.Stride);
        weights.Clear();
        block.Multiply(vectors[0].Span, vectors[1].Span, weights);
        Weigh(weights[..PairBlock.Rows], first);
        block.AddTo(sums[0].Writable, sums[1].Writable, weights);
    }

    [MethodImpl(Simd.Hot)]
    private void ReadBlock(int first, Span<double> weights, ReadOnlySpan<Vec> sums)
    {
        int columns = matrix.Columns, tile = vectors.Length > 1 ? Tile : columns;
        var block = new RowBlock(matrix.From(first), matrix.Stride);
        weights.Clear();
        for (int start = 0; start < columns; start += tile)
        {
            int count = Math.Min(tile, columns - start);
            for (int k = 0; k < vectors.Length; k++)
            {
                block.Multiply(vectors[k].Span, weights[(k * RowBlock.Rows)..], start, count);
            }
        }

        Weigh(weights[..RowBlock.Rows], first);
        for (int start = 0; start < columns; start += tile)
        {
            int count = Math.Min(tile, columns - start);
            for (int k = 0; k < sums.Length; k++)
            {
                block.AddTo(sums[k].Writable, weights[(k * RowBlock.Rows)..], start, count);
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private void ReadRow(int index, Span<double> weights, ReadOnlySpan<Vec> sums)
    {
        var row = matrix.Row(index);
        for (int k = 0; k < vectors.Length; k++) weights[k] = DotKernel.Of(row, vectors[k].Span);
        Weigh(weights[..1], index);
        for (int k = 0; k < sums.Length; k++) AddKernel.Add(weights[k], row, sums[k].Writable);
    }
}
