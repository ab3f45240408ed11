using System.Runtime.CompilerServices;

namespace Sfp;

/// <summary>
/// Adds some rows of a matrix into six targets, each with its own weights. An entry grows row by row, so its bits
/// depend neither on the other targets nor on how the columns are shared out. The range counts pairs of columns.
/// </summary>
internal ref struct SixSums : IKernel
{
    public const int Targets = 6;

    /// <summary>The matrix from the first of the rows on, and six weights for each row.</summary>
    public ReadOnlySpan<double> Entries, Weights;

    /// <summary>The targets, <see cref="SumStride"/> apart.</summary>
    public Span<double> Sums;

    public nint Stride, SumStride;

    [MethodImpl(Simd.Hot)]
    public readonly void Run<T>(nint from, nint to) where T : struct, ILanes<T>
    {
        ref double entries = ref Simd.First(Entries), w = ref Simd.First(Weights), sums = ref Simd.First(Sums);
        nint stride = Stride, apart = SumStride, weights = Weights.Length;
        for (nint i = 2 * from; i < 2 * to; i += 2 * T.Count)
        {
            nint place = i;
            T a0 = T.Load(ref sums, place), b0 = T.Load(ref sums, place + T.Count);
            T a1 = T.Load(ref sums, place += apart), b1 = T.Load(ref sums, place + T.Count);
            T a2 = T.Load(ref sums, place += apart), b2 = T.Load(ref sums, place + T.Count);
            T a3 = T.Load(ref sums, place += apart), b3 = T.Load(ref sums, place + T.Count);
            T a4 = T.Load(ref sums, place += apart), b4 = T.Load(ref sums, place + T.Count);
            T a5 = T.Load(ref sums, place += apart), b5 = T.Load(ref sums, place + T.Count);
            for (nint at = i, k = 0; k < weights; at += stride, k += Targets)
            {
                T left = T.Load(ref entries, at), right = T.Load(ref entries, at + T.Count);
                Add(T.All(Unsafe.Add(ref w, k)), left, right, ref a0, ref b0);
                Add(T.All(Unsafe.Add(ref w, k + 1)), left, right, ref a1, ref b1);
                Add(T.All(Unsafe.Add(ref w, k + 2)), left, right, ref a2, ref b2);
                Add(T.All(Unsafe.Add(ref w, k + 3)), left, right, ref a3, ref b3);
                Add(T.All(Unsafe.Add(ref w, k + 4)), left, right, ref a4, ref b4);
                Add(T.All(Unsafe.Add(ref w, k + 5)), left, right, ref a5, ref b5);
            }

            Store(a5, b5, ref sums, place);
            Store(a4, b4, ref sums, place -= apart);
            Store(a3, b3, ref sums, place -= apart);
            Store(a2, b2, ref sums, place -= apart);
            Store(a1, b1, ref sums, place - apart);
            Store(a0, b0, ref sums, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<T>(T weight, T left, T right, ref T a, ref T b) where T : struct, ILanes<T>
    {
        a = T.MultiplyAdd(weight, left, a);
        b = T.MultiplyAdd(weight, right, b);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<T>(T a, T b, ref double target, nint at) where T : struct, ILanes<T>
    {
        a.Store(ref target, at);
        b.Store(ref target, at + T.Count);
    }
}
