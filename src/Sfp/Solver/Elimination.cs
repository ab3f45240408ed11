using System.Runtime.CompilerServices;
using CSparse;
using CSparse.Double;
using CSparse.Ordering;
using CSparse.Storage;

namespace Sfp;

/// <summary>
/// An order in which to eliminate the unknowns of [D, Bᵀ; B, −I], where B has some rows of a matrix. Finding it takes
/// longer than a sparse factorisation, so it serves any weights, and any part of those rows.
/// </summary>
internal sealed class Elimination
{
    // The upper triangle in that order, column by column, without its diagonal.
    private readonly int[] starts;
    private readonly (int Above, int Row, int Column, double Value)[] entries;
    private SparseMatrix? system;

    public Elimination(Entries matrix, int[] rows)
    {
        // Full rows and columns are eliminated as they are numbered, so the more numerous come first.
        int firstColumn = rows.Length > matrix.Columns ? rows.Length : 0;
        int firstRow = firstColumn > 0 ? 0 : matrix.Columns, size = rows.Length + matrix.Columns;
        int count = rows.Sum(i => matrix.ColumnsOf(i).Length);
        var graph = new CoordinateStorage<double>(size, size, count + size);
        for (int k = 0; k < size; k++) graph.At(k, k, 1);
        foreach (var (k, i) in rows.Index())
        {
            foreach (int j in matrix.ColumnsOf(i)) graph.At(firstRow + k, firstColumn + j, 1);
        }

        var order = AMD.Generate(SparseMatrix.OfIndexed(graph, inplace: true), ColumnOrdering.MinimumDegreeAtPlusA);
        var place = new int[size];
        for (int k = 0; k < size; k++) place[order[k]] = k;
        (Rows, PlaceOfColumn) = (rows.Length, place[firstColumn..(firstColumn + matrix.Columns)]);

        (starts, entries) = (new int[size + 1], new (int, int, int, double)[count]);
        foreach (var (k, i) in rows.Index())
        {
            foreach (int j in matrix.ColumnsOf(i)) starts[Math.Max(place[firstRow + k], PlaceOfColumn[j]) + 1]++;
        }

        for (int k = 0; k < size; k++) starts[k + 1] += starts[k];
        int[] next = [.. starts];
        foreach (var (k, i) in rows.Index())
        {
            var columns = matrix.ColumnsOf(i);
            for (int e = 0; e < columns.Length; e++)
            {
                var (ofRow, ofColumn) = (place[firstRow + k], PlaceOfColumn[columns[e]]);
                var entry = (Math.Min(ofRow, ofColumn), i, columns[e], matrix.ValuesOf(i)[e]);
                entries[next[Math.Max(ofRow, ofColumn)]++] = entry;
            }
        }
    }

    /// <summary>How many rows it was made for.</summary>
    public int Rows { get; }

    /// <summary>When each column is eliminated.</summary>
    public int[] PlaceOfColumn { get; }

    /// <summary>The upper triangle in this order, for B's scales and for D. The next call overwrites it.</summary>
    [MethodImpl(Simd.Hot)]
    public SparseMatrix System(double[] byRow, double[] byColumn, double[] d)
    {
        int size = starts.Length - 1, count = 0;
        var diagonal = new double[size];
        Array.Fill(diagonal, -1);
        for (int j = 0; j < d.Length; j++) diagonal[PlaceOfColumn[j]] = d[j];
        system ??= new SparseMatrix(size, size, entries.Length + size);
        var (ends, above, values) = (system.ColumnPointers, system.RowIndices, system.Values);
        for (int k = 0; k < size; ends[++k] = count)
        {
            foreach (ref readonly var entry in entries.AsSpan(starts[k]..starts[k + 1]))
            {
                if (byRow[entry.Row] == 0) continue;
                above[count] = entry.Above;
                values[count++] = entry.Value * (byRow[entry.Row] * byColumn[entry.Column]);
            }

            above[count] = k;
            values[count++] = diagonal[k];
        }

        return system;
    }
}
