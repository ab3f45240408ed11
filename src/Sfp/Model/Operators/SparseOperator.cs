using MathNet.Numerics.LinearAlgebra;

namespace Sfp;

/// <summary>
/// A sparse matrix. It is stored by rows and again by columns (24 bytes an entry), so that both products share out
/// among threads with no effect on the result. A large one with scattered entries has tiles in place of the columns
/// (32 bytes). It keeps a copy of the entries given.
/// </summary>
public sealed class SparseOperator : Operator
{
    private readonly CompressedRows byRows;
    private readonly CompressedRows? byColumns;
    private readonly Tiles? tiles;

    /// <summary>From each entry's row, column (both counted from 0) and value. Entries at one place add up.</summary>
    public SparseOperator(
        int rows,
        int columns,
        ReadOnlySpan<int> rowIndices,
        ReadOnlySpan<int> columnIndices,
        ReadOnlySpan<double> values)
        : base(rows, columns)
    {
        RequireIndices(rowIndices, rows, values.Length, nameof(rowIndices));
        RequireIndices(columnIndices, columns, values.Length, nameof(columnIndices));
        for (int k = 0; k < values.Length; k++)
        {
            if (double.IsFinite(values[k])) continue;
            string place = $"row {rowIndices[k] + 1}, column {columnIndices[k] + 1}";
            throw new ArgumentException($"The entry in {place} is {Text.Number(values[k])}.", nameof(values));
        }

        byRows = new(rows, rowIndices, columnIndices, values);
        if (Tiles.Suit(byRows, rows, columns)) tiles = new(byRows, rows, columns);
        else byColumns = new(columns, columnIndices, rowIndices, values);
    }

    /// <summary>From the non-zero entries of a MathNet matrix.</summary>
    public SparseOperator(Matrix<double> matrix)
        : this(Guard.NotNull(matrix).RowCount, matrix.ColumnCount, NonZeros(matrix))
    {
    }

    private SparseOperator(int rows, int columns, (int Row, int Column, double Value)[] entries)
        : this(
            rows,
            columns,
            Array.ConvertAll(entries, entry => entry.Row),
            Array.ConvertAll(entries, entry => entry.Column),
            Array.ConvertAll(entries, entry => entry.Value))
    {
    }

    /// <summary>The entries that it stores.</summary>
    internal int Count => byRows.Entries;

    internal bool IsTiled => tiles is not null;

    internal override string Kind => $"sparse matrix of {byRows.Entries} entries";

    internal override Definition Definition => new("sparse-operator", [Rows, Columns, .. byRows.Arrays]);

    internal override Vec Multiply(Vec x) => tiles?.Times(x) ?? byRows.Times(x);

    internal override Vec MultiplyAdjoint(Vec y) => tiles?.AdjointTimes(y) ?? byColumns!.Times(y);

    internal (int Column, double Value)[] Row(int row) => byRows.Row(row);

    internal override Entries? StoredEntries() => byRows.Entries <= Entries.Most ? byRows.ToEntries(Columns) : null;

    internal override Vec Terms(Vec x) => byRows.Terms(x);

    internal override Vec AdjointTerms(Vec y) => tiles?.AdjointTerms(y) ?? byColumns!.Terms(y);

    private static (int, int, double)[] NonZeros(Matrix<double> matrix) =>
        [.. matrix.EnumerateIndexed(Zeros.AllowSkip).Where(entry => entry.Item3 != 0)];

    private static void RequireIndices(ReadOnlySpan<int> indices, int size, int count, string name)
    {
        if (indices.Length != count)
        {
            throw new ArgumentException($"There are {indices.Length} {name} for {count} values.", name);
        }

        int bad = indices.IndexOfAnyExceptInRange(0, size - 1);
        if (bad < 0) return;
        string cause = FormattableString.Invariant($"{name}[{bad}] is {indices[bad]}, outside 0 to {size - 1}.");
        throw new ArgumentException(cause, name);
    }
}
