using System.Runtime.CompilerServices;

namespace Sfp;

/// <summary>
/// The inner products of four rows with three vectors: twelve sums, which with their operands fill AVX2's registers.
/// No sum's bits depend on the other vectors.
/// </summary>
internal ref struct TripleProducts : IKernel
{
    public const int Rows = 4, Vectors = 3;

    /// <summary>The matrix from the first of the rows on, and the vectors.</summary>
    public ReadOnlySpan<double> Entries, U, V, W;

    /// <summary>Added to: four sums for U, then for V, then for W.</summary>
    public Span<double> Sums;

    public nint Stride;

    [MethodImpl(Simd.Hot)]
    public readonly void Run<T>(nint from, nint to) where T : struct, ILanes<T>
    {
        ref double r0 = ref Simd.First(Entries), r1 = ref Unsafe.Add(ref r0, Stride);
        ref double r2 = ref Unsafe.Add(ref r1, Stride), r3 = ref Unsafe.Add(ref r2, Stride);
        ref double u = ref Simd.First(U), v = ref Simd.First(V), w = ref Simd.First(W);
        T u0 = default, u1 = default, u2 = default, u3 = default, v0 = default, v1 = default;
        T v2 = default, v3 = default, w0 = default, w1 = default, w2 = default, w3 = default;
        for (nint i = from; i < to; i += T.Count)
        {
            T x = T.Load(ref u, i), y = T.Load(ref v, i);
            Add(T.Load(ref r0, i), x, y, ref w, i, ref u0, ref v0, ref w0);
            Add(T.Load(ref r1, i), x, y, ref w, i, ref u1, ref v1, ref w1);
            Add(T.Load(ref r2, i), x, y, ref w, i, ref u2, ref v2, ref w2);
            Add(T.Load(ref r3, i), x, y, ref w, i, ref u3, ref v3, ref w3);
        }

        ref double sums = ref Simd.First(Sums);
        Collect(ref sums, u0, u1, u2, u3);
        Collect(ref Unsafe.Add(ref sums, Rows), v0, v1, v2, v3);
        Collect(ref Unsafe.Add(ref sums, 2 * Rows), w0, w1, w2, w3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<T>(T row, T x, T y, ref double w, nint at, ref T withU, ref T withV, ref T withW)
        where T : struct, ILanes<T>
    {
        withU = T.MultiplyAdd(row, x, withU);
        withV = T.MultiplyAdd(row, y, withV);
        withW = T.MultiplyAdd(row, ref w, at, withW);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Collect<T>(ref double sums, T a, T b, T c, T d) where T : struct, ILanes<T>
    {
        sums += a.Sum();
        Unsafe.Add(ref sums, 1) += b.Sum();
        Unsafe.Add(ref sums, 2) += c.Sum();
        Unsafe.Add(ref sums, 3) += d.Sum();
    }
}
