using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace Sfp;

/// <summary>A full matrix of at most 2³⁰ entries (8 GB). It keeps a copy of the entries given.</summary>
public sealed class DenseOperator : Operator, IOnePass
{
    internal const int MostEntries = 1 << 30;

    private readonly Storage entries;
    private readonly int stride;

    /// <summary>The matrix with <paramref name="entry"/>(i, j) in row i and column j, both counted from 0.</summary>
    public DenseOperator(int rows, int columns, Func<int, int, double> entry)
        : this(rows, columns)
    {
        Guard.NotNull(entry);
        for (int i = 0; i < rows; i++)
        {
            var row = Row(i);
            for (int j = 0; j < columns; j++) row[j] = entry(i, j);
        }

        Seal();
    }

    /// <summary>From a rectangular array.</summary>
    public DenseOperator(double[,] matrix)
        : this(Guard.NotNull(matrix).GetLength(0), matrix.GetLength(1), (i, j) => matrix[i, j])
    {
    }

    /// <summary>From rows of equal length.</summary>
    public DenseOperator(double[][] matrix)
        : this(Guard.NotNull(matrix).Length, CommonLength(matrix), (i, j) => matrix[i][j])
    {
    }

    /// <summary>From a MathNet matrix.</summary>
    public DenseOperator(Matrix<double> matrix)
        : this(Guard.NotNull(matrix).RowCount, matrix.ColumnCount, matrix.At)
    {
    }

    /// <summary>A matrix to fill, every entry of it, through <see cref="Row"/>. Then call <see cref="Seal"/>.</summary>
    internal DenseOperator(int rows, int columns)
        : base(rows, columns)
    {
        Guard.Area(rows, columns, MostEntries);

        // Long rows start on a cache line, and never a multiple of 4 kB apart, where they would evict each other.
        stride = columns < 64 ? columns : (columns + 7) & ~7;
        if (stride % 512 == 0) stride += stride < 2048 ? 8 : 136;

        entries = new Storage(rows * stride);
    }

    /// <summary>A view of finite entries that the caller holds, for as long as it leaves them alone.</summary>
    internal DenseOperator(int rows, int columns, Storage entries, int stride)
        : base(rows, columns) => (this.entries, this.stride) = (entries, stride);

    internal int Stride => stride;

    internal override string Kind => "dense matrix";

    internal override Definition Definition =>
        new("dense-operator", Rows, Columns, Enumerable.Range(0, Rows).Select(i => Row(i).ToArray()));

    internal Span<double> Row(int i) => entries.Span.Slice(i * stride, Columns);

    /// <summary>The entries from the start of a row on. Rows are <see cref="Stride"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadOnlySpan<double> From(int row) => entries.Span[(row * stride)..];

    /// <summary>Checks that every entry is finite.</summary>
    internal DenseOperator Seal()
    {
        for (int i = 0; i < Rows; i++)
        {
            if (!TensorPrimitives.IsFiniteAll<double>(Row(i))) Guard.Finite(Vec.Of(Row(i)), $"matrix row {i + 1}");
        }

        return this;
    }

    internal override Vec Multiply(Vec x)
    {
        var image = Vec.Blank(Rows);
        new DensePass(this, x.Computed()) { Image = image }.Run(0);
        return image;
    }

    internal override Vec MultiplyAdjoint(Vec y) => new DensePass(this) { Weights = y.Computed() }.Run(1)[0];

    internal override Entries? StoredEntries() =>
        (long)Rows * Columns <= Entries.Most ? Entries.OfRows(Rows, Columns, i => Row(i)) : null;

    [MethodImpl(Simd.Hot)]
    internal override Vec Terms(Vec x)
    {
        // Only the columns in use are read, which for a sparse x is a small part of the matrix.
        var (vector, sums) = (x.ToArray(), new double[Rows]);
        int[] used = new int[Columns];
        int count = 0;
        for (int j = 0; j < vector.Length; j++) (used[count], count) = (j, count + (vector[j] != 0 ? 1 : 0));
        for (int i = 0; i < sums.Length; i++)
        {
            var row = Row(i);
            double sum = 0;
            foreach (int j in used.AsSpan(0, count)) sum += Math.Abs(row[j] * vector[j]);
            sums[i] = sum;
        }

        return sums;
    }

    [MethodImpl(Simd.Hot)]
    internal override Vec AdjointTerms(Vec y)
    {
        var sums = new double[Columns];
        for (int i = 0; i < Rows; i++)
        {
            var row = Row(i);
            double weight = y[i];
            for (int j = 0; j < sums.Length; j++) sums[j] += Math.Abs(row[j] * weight);
        }

        return sums;
    }

    Evaluation? IOnePass.Evaluate(Vec x, ConvexSet q)
    {
        if (q is not EntrywiseSet entrywise) return null;
        var residual = Vec.Blank(Rows);
        var gradient = new DensePass(this, x.Computed()) { Q = entrywise, Image = residual }.Run(1)[0];
        return new(x, residual.NormSquared / 2, gradient);
    }

    internal override Vec Gram(Vec u) => new DensePass(this, u.Computed()).Run(1)[0];

    internal override (Vec, Vec) Gram(Vec u, Vec v)
    {
        var both = new DensePass(this, u.Computed(), v.Computed()).Run(2);
        return (both[0], both[1]);
    }

    private static int CommonLength(double[][] matrix)
    {
        int length = matrix.FirstOrDefault()?.Length ?? 0;
        int ragged = Array.FindIndex(matrix, row => row?.Length != length);
        if (ragged < 0) return length;
        string cause = $"Row {ragged + 1} has {matrix[ragged]?.Length ?? 0} entries, but row 1 has {length}.";
        throw new ArgumentException(cause, nameof(matrix));
    }
}
