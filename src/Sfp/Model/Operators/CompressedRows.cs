using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sfp;

/// <summary>A sparse matrix row by row, and its product with a vector. The indices have been checked.</summary>
internal sealed class CompressedRows
{
    // The entries of x are read at random: ask for each this many steps early.
    private const int Lookahead = 48;

    private readonly int[] starts;
    private readonly int[] columns;
    private readonly Storage values;

    public CompressedRows(int rows, ReadOnlySpan<int> rowOf, ReadOnlySpan<int> columnOf, ReadOnlySpan<double> valueOf)
    {
        starts = new int[rows + 1];
        foreach (int row in rowOf) starts[row + 1]++;
        for (int row = 0; row < rows; row++) starts[row + 1] += starts[row];

        columns = new int[valueOf.Length + Lookahead];
        values = new Storage(valueOf.Length);
        int[] next = starts[..rows];
        var sorted = values.Span;
        for (int k = 0; k < valueOf.Length; k++)
        {
            int place = next[rowOf[k]]++;
            (columns[place], sorted[place]) = (columnOf[k], valueOf[k]);
        }
    }

    public int Entries => values.Length;

    /// <summary>Where each row starts, and the column and the value of each entry.</summary>
    public object[] Arrays => [starts, columns[..Entries], values.Span.ToArray()];

    /// <summary>The column of each entry in a range of rows.</summary>
    public ReadOnlySpan<int> ColumnsOf(int from, int to) => columns.AsSpan(starts[from]..starts[to]);

    public ReadOnlySpan<double> ValuesOf(int row) => values.Span[starts[row]..starts[row + 1]];

    public Vec Times(Vec x)
    {
        int rows = starts.Length - 1;
        var result = Vec.Blank(rows);
        x.Computed();
        Chunks.Each(rows, Entries, (from, to) => Multiply(x.Span, result.Writable, from, to));
        return result;
    }

    /// <summary>The product of the magnitudes.</summary>
    [MethodImpl(Simd.Hot)]
    public Vec Terms(Vec x)
    {
        var sums = new double[starts.Length - 1];
        ReadOnlySpan<double> vector = x.Span, entries = values.Span;
        for (int row = 0; row < sums.Length; row++)
        {
            for (int k = starts[row]; k < starts[row + 1]; k++) sums[row] += Math.Abs(entries[k] * vector[columns[k]]);
        }

        return sums;
    }

    public (int Column, double Value)[] Row(int row) =>
        [.. Enumerable.Range(starts[row], starts[row + 1] - starts[row]).Select(k => (columns[k], values.Span[k]))];

    public Entries ToEntries(int width)
    {
        var builder = new Entries.Builder(width);
        for (int row = 0; row + 1 < starts.Length; row++)
        {
            for (int k = starts[row]; k < starts[row + 1]; k++) builder.Add(columns[k], values.Span[k]);
            builder.EndRow();
        }

        return builder.Build();
    }

    [MethodImpl(Simd.Hot)]
    private void Multiply(ReadOnlySpan<double> vector, Span<double> result, int from, int to)
    {
        ref double x = ref Simd.First(vector), value = ref Simd.First(values.Span);
        ref int column = ref MemoryMarshal.GetArrayDataReference(columns);
        nint k = starts[from];
        for (int row = from; row < to; row++)
        {
            double sum = 0;
            for (nint end = starts[row + 1]; k < end; k++)
            {
                Simd.Prefetch(ref x, Unsafe.Add(ref column, k + Lookahead));
                sum += Unsafe.Add(ref value, k) * Unsafe.Add(ref x, Unsafe.Add(ref column, k));
            }

            result[row] = sum;
        }
    }
}
