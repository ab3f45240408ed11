using System.Runtime.CompilerServices;
using CSparse.Double;

namespace Sfp;

/// <summary>
/// An approximate inverse of H = MᵀWM + ridge, from the LDLᵀ factors of [D, Bᵀ; B, −I], where B has the active rows.
/// That matrix is quasi-definite, so any order of elimination will do, and a full row or column costs little.
/// </summary>
internal sealed class Factorisation
{
    // Added to the unit diagonal, so that the factors exist and keep five digits. Conjugate gradients remove it again.
    private const double Shift = 1e-11;

    private const double FlopsToOrderAnEntry = 500;

    private readonly Entries matrix;
    private readonly double[] roots, scale, own;
    private readonly List<int> rows = [];
    private readonly SparseMatrix? augmented;
    private readonly SparseLdl.Shape? shape;

    /// <summary>Sets the system up.</summary>
    /// <param name="matrix">M.</param>
    /// <param name="weights">The diagonal of W.</param>
    /// <param name="ridge">The ridge.</param>
    /// <param name="diagonal">The diagonal of H.</param>
    /// <param name="mostFlops">Where the count of the work stops. A system that passes it cannot be factored.</param>
    /// <param name="ofEveryRow">The same with every row active. Its order is kept unless a new one would pay.</param>
    [MethodImpl(Simd.Hot)]
    public Factorisation(
        Entries matrix,
        double[] weights,
        double[] ridge,
        double[] diagonal,
        double mostFlops,
        Factorisation? ofEveryRow = null)
    {
        (this.matrix, double n, double products) = (matrix, matrix.Columns, 0);
        (roots, scale, own) = (new double[matrix.Rows], new double[matrix.Columns], [.. ridge]);
        for (int i = 0; i < matrix.Rows; i++)
        {
            if (!(weights[i] > 0)) continue;
            var values = matrix.ValuesOf(i);

            // A row of one entry, such as a bound, only adds to the diagonal.
            if (values.Length == 1) own[matrix.ColumnsOf(i)[0]] += weights[i] * values[0] * values[0];
            if (values.Length < 2) continue;
            rows.Add(i);
            (roots[i], products) = (Math.Sqrt(weights[i]), products + (double)values.Length * values.Length);
        }

        for (int j = 0; j < own.Length; j++)
        {
            scale[j] = diagonal[j] > 0 ? 1 / Math.Sqrt(diagonal[j]) : 0;
            own[j] = Shift + own[j] * scale[j] * scale[j];
        }

        // Where many long rows fill H anyway, forming it is quicker than finding that out by an ordering.
        if (rows.Count >= n && products > 10 * n * n)
        {
            Flops = products + n * n * n / 3;
            return;
        }

        bool isKept = ofEveryRow?.Order is { } old
            && (rows.Count > 0.9 * old.Rows || ofEveryRow.Flops < FlopsToOrderAnEntry * matrix.Count);
        Order = isKept ? ofEveryRow!.Order! : new(matrix, [.. rows]);
        augmented = Order.System(roots, scale, own);
        shape = isKept && rows.Count == Order.Rows ? ofEveryRow!.shape! : SparseLdl.Analyse(augmented, mostFlops);
        Flops = shape.Flops;
    }

    /// <summary>What factoring will take. The count stops once it passes the limit.</summary>
    public double Flops { get; }

    private Elimination? Order { get; }

    /// <summary>Factors the system into the given memory, and returns what writes H⁻¹g into a second array.</summary>
    public Action<double[], double[]> Inverse(RowMatrix billed, SparseLdl factors)
    {
        var system = augmented ?? Condensed(billed);
        int[] places = Order?.PlaceOfColumn ?? [.. Enumerable.Range(0, matrix.Columns)];
        factors.Factor(system, shape ?? SparseLdl.Analyse(system, double.PositiveInfinity), billed.ThrowIfCancelled);
        billed.Bill(Flops);
        var side = new double[system.RowCount];
        return (g, into) =>
        {
            Array.Clear(side);
            for (int j = 0; j < g.Length; j++) side[places[j]] = g[j] * scale[j];
            factors.Solve(side);
            billed.Bill(4.0 * factors.Count);
            for (int j = 0; j < g.Length; j++) into[j] = side[places[j]] * scale[j];
        };
    }

    // D + BᵀB. Each pair of a row's entries is added on one side of the diagonal, and the sides are then joined.
    [MethodImpl(Simd.Hot)]
    private SparseMatrix Condensed(RowMatrix billed)
    {
        int n = own.Length;
        var sums = new double[n * n];
        foreach (int i in rows)
        {
            billed.ThrowIfCancelled();
            var columns = matrix.ColumnsOf(i);
            var values = RowOfB(i);
            for (int e = 0; e < columns.Length; e++)
            {
                var line = sums.AsSpan(columns[e] * n, n);
                for (int other = 0; other <= e; other++) line[columns[other]] += values[e] * values[other];
            }
        }

        for (int j = 0; j < n; j++)
        {
            sums[j * n + j] += own[j];
            for (int k = 0; k < j; k++) sums[k * n + j] = sums[j * n + k] += sums[k * n + j];
        }

        return (SparseMatrix)SparseMatrix.OfColumnMajor(n, n, sums);
    }

    private double[] RowOfB(int i)
    {
        var columns = matrix.ColumnsOf(i);
        double[] values = [.. matrix.ValuesOf(i)];
        for (int e = 0; e < values.Length; e++) values[e] *= roots[i] * scale[columns[e]];
        return values;
    }
}
