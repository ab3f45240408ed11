using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CSparse.Double;

namespace Sfp;

/// <summary>
/// LDLᵀ without pivoting, row by row along the elimination tree. It holds one system's factors at a time. CSparse's
/// own allocates and analyses anew in every Newton step, which makes a small problem about a tenth slower.
/// </summary>
internal sealed class SparseLdl
{
    private int[] starts = [], below = [];
    private double[] values = [], inversePivots = [];

    /// <summary>The entries of L.</summary>
    public int Count => starts[^1];

    /// <summary>Finds the shape of L from a system's upper triangle, unless that takes too many operations.</summary>
    [MethodImpl(Simd.Hot)]
    public static Shape Analyse(SparseMatrix system, double mostFlops)
    {
        // Row k of L has the nodes on the paths from its entries up the tree. Each costs its column so far.
        var (size, ends, above) = (system.RowCount, system.ColumnPointers, system.RowIndices);
        int[] parents = new int[size], seen = new int[size], counts = new int[size];
        long updates = 0;
        for (int k = 0; k < size && 2 * updates <= mostFlops; k++)
        {
            seen[k] = k;
            for (int e = ends[k]; e < ends[k + 1]; e++)
            {
                for (int node = above[e]; node < k && seen[node] != k; node = parents[node])
                {
                    if (parents[node] == 0) parents[node] = k;
                    seen[node] = k;
                    updates += ++counts[node];
                }
            }
        }

        return new(parents, counts, 2.0 * updates);
    }

    /// <summary>Factors a system whose whole shape is known. Entries below its diagonal are not read.</summary>
    [MethodImpl(Simd.Hot)]
    public void Factor(SparseMatrix system, Shape shape, Action checkCancellation)
    {
        var (size, parents) = (system.RowCount, shape.Parents);
        var (ends, above, entries) = (system.ColumnPointers, system.RowIndices, system.Values);
        (starts, inversePivots) = (new int[size + 1], new double[size]);
        for (int k = 0; k < size; k++) starts[k + 1] = starts[k] + shape.Counts[k];
        if (below.Length < Count) (below, values) = (new int[Count], new double[Count]);
        int[] filled = starts[..size], seen = new int[size], order = new int[size];
        var row = new double[size];
        for (int k = 0; k < size; k++)
        {
            if (k % 64 == 0) checkCancellation();
            int top = size;
            seen[k] = k;
            for (int e = ends[k]; e < ends[k + 1]; e++)
            {
                if (above[e] > k) continue;
                row[above[e]] += entries[e];
                int length = 0;
                for (int node = above[e]; seen[node] != k; node = parents[node]) seen[order[length++] = node] = k;
                while (length > 0) order[--top] = order[--length];
            }

            double pivot = row[k];
            row[k] = 0;
            foreach (int node in order.AsSpan(top))
            {
                double entry = row[node], ofL = entry * inversePivots[node];
                row[node] = 0;
                Subtract(entry, starts[node], filled[node], row);
                pivot -= ofL * entry;
                below[filled[node]] = k;
                values[filled[node]++] = ofL;
            }

            inversePivots[k] = 1 / pivot;
        }
    }

    /// <summary>Turns a right-hand side into the solution.</summary>
    [MethodImpl(Simd.Hot)]
    public void Solve(double[] x)
    {
        for (int k = 0; k < inversePivots.Length; k++)
        {
            if (x[k] != 0) Subtract(x[k], starts[k], starts[k + 1], x);
        }

        ref double solution = ref Simd.First(x), value = ref Simd.First(values);
        ref int place = ref MemoryMarshal.GetArrayDataReference(below);
        for (int k = inversePivots.Length - 1; k >= 0; k--)
        {
            double sum = x[k] * inversePivots[k];
            for (nint e = starts[k + 1] - 1, first = starts[k]; e >= first; e--)
            {
                sum -= Unsafe.Add(ref value, e) * Unsafe.Add(ref solution, Unsafe.Add(ref place, e));
            }

            x[k] = sum;
        }
    }

    // Takes a multiple of a stretch of L's entries from x.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Subtract(double factor, nint from, nint to, double[] x)
    {
        ref double target = ref Simd.First(x), value = ref Simd.First(values);
        ref int place = ref MemoryMarshal.GetArrayDataReference(below);
        for (nint e = from; e < to; e++)
        {
            Unsafe.Add(ref target, Unsafe.Add(ref place, e)) -= factor * Unsafe.Add(ref value, e);
        }
    }

    /// <summary>The elimination tree, the entries in each column of L, and what factoring will take.</summary>
    internal sealed record Shape(int[] Parents, int[] Counts, double Flops);
}
