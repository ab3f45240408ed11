using System.Runtime.CompilerServices;

namespace Sfp;

/// <summary>Four rows of a matrix and two vectors, so that each entry is loaded once for both.</summary>
internal readonly ref struct PairBlock(ReadOnlySpan<double> entries, int stride)
{
    public const int Rows = 4;

    private readonly ReadOnlySpan<double> entries = entries[..(Rows * stride)];

    /// <summary>Adds the rows' inner products with u to the first four sums, and those with v to the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(ReadOnlySpan<double> u, ReadOnlySpan<double> v, Span<double> sums)
    {
        var kernel = new Products { Entries = entries, Stride = stride, U = u, V = v[..u.Length], Sums = sums };
        Simd.Run(ref kernel, u.Length);
    }

    /// <summary>Adds the rows to u with the first four weights, and to v with the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(Span<double> u, Span<double> v, ReadOnlySpan<double> weights)
    {
        var kernel = new WeightedSums { Entries = entries, Stride = stride, U = u, V = v[..u.Length], W = weights };
        Simd.Run(ref kernel, u.Length);
    }

    private ref struct Products : IKernel
    {
        public ReadOnlySpan<double> Entries, U, V;
        public Span<double> Sums;
        public nint Stride;

        [MethodImpl(Simd.Hot)]
        public readonly void Run<T>(nint from, nint to) where T : struct, ILanes<T>
        {
            ref double r0 = ref Simd.First(Entries), r1 = ref Unsafe.Add(ref r0, Stride);
            ref double r2 = ref Unsafe.Add(ref r1, Stride), r3 = ref Unsafe.Add(ref r2, Stride);
            ref double u = ref Simd.First(U), v = ref Simd.First(V);
            T p0 = default, p1 = default, p2 = default, p3 = default;
            T q0 = default, q1 = default, q2 = default, q3 = default;
            for (nint i = from; i < to; i += T.Count)
            {
                T x = T.Load(ref u, i), y = T.Load(ref v, i);
                T a0 = T.Load(ref r0, i), a1 = T.Load(ref r1, i), a2 = T.Load(ref r2, i), a3 = T.Load(ref r3, i);
                p0 = T.MultiplyAdd(a0, x, p0);
                q0 = T.MultiplyAdd(a0, y, q0);
                p1 = T.MultiplyAdd(a1, x, p1);
                q1 = T.MultiplyAdd(a1, y, q1);
                p2 = T.MultiplyAdd(a2, x, p2);
                q2 = T.MultiplyAdd(a2, y, q2);
                p3 = T.MultiplyAdd(a3, x, p3);
                q3 = T.MultiplyAdd(a3, y, q3);
            }

            var sums = Sums[..(2 * Rows)];
            sums[0] += p0.Sum();
            sums[1] += p1.Sum();
            sums[2] += p2.Sum();
            sums[3] += p3.Sum();
            sums[4] += q0.Sum();
            sums[5] += q1.Sum();
            sums[6] += q2.Sum();
            sums[7] += q3.Sum();
        }
    }

    private ref struct WeightedSums : IKernel
    {
        public ReadOnlySpan<double> Entries, W;
        public Span<double> U, V;
        public nint Stride;

        [MethodImpl(Simd.Hot)]
        public readonly void Run<T>(nint from, nint to) where T : struct, ILanes<T>
        {
            ref double r0 = ref Simd.First(Entries), r1 = ref Unsafe.Add(ref r0, Stride);
            ref double r2 = ref Unsafe.Add(ref r1, Stride), r3 = ref Unsafe.Add(ref r2, Stride);
            ref double u = ref Simd.First(U), v = ref Simd.First(V);
            var w = W[..(2 * Rows)];
            T p0 = T.All(w[0]), p1 = T.All(w[1]), p2 = T.All(w[2]), p3 = T.All(w[3]);
            T q0 = T.All(w[4]), q1 = T.All(w[5]), q2 = T.All(w[6]), q3 = T.All(w[7]);
            for (nint i = from; i < to; i += T.Count)
            {
                T a0 = T.Load(ref r0, i), a1 = T.Load(ref r1, i), a2 = T.Load(ref r2, i), a3 = T.Load(ref r3, i);
                T x = T.MultiplyAdd(a1, p1, T.MultiplyAdd(a0, p0, T.Load(ref u, i)));
                T y = T.MultiplyAdd(a1, q1, T.MultiplyAdd(a0, q0, T.Load(ref v, i)));
                T.MultiplyAdd(a3, p3, T.MultiplyAdd(a2, p2, x)).Store(ref u, i);
                T.MultiplyAdd(a3, q3, T.MultiplyAdd(a2, q2, y)).Store(ref v, i);
            }
        }
    }
}
