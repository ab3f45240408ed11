using System.Runtime.CompilerServices;

namespace Sfp;

/// <summary>
/// A window that slides along a row. What is written, and the kind of the window's ends, are types, so that each pair
/// gets a loop of its own with no branch in it.
/// </summary>
internal static class BlurKernel
{
    /// <summary>Writes the scaled window, and sums the window's squares.</summary>
    public struct Plain;

    /// <summary>Writes another row plus the scaled window, and sums the window's squares.</summary>
    public struct Taken;

    /// <summary>Writes the same, and sums the squares of what it writes.</summary>
    public struct Missed;

    public struct Whole;

    /// <summary>The window's two end pixels count half as much as the others.</summary>
    public struct Halved;

    public ref struct Loop<TForm, TEnds> : IKernel where TForm : struct where TEnds : struct
    {
        /// <summary>The row between its margins, the other row, and two rows to fetch for later.</summary>
        public ReadOnlySpan<double> Padded, Other, First, Second;

        public Span<double> Target;
        public int Reach;
        public double Scale, Window, Squares;

        [MethodImpl(Simd.Hot | MethodImplOptions.NoInlining)]
        public void Run<T>(nint from, nint to) where T : struct, ILanes<T>
        {
            ref double leaving = ref Simd.First(Padded), entering = ref Unsafe.Add(ref leaving, 2 * Reach + 1);
            ref double target = ref Simd.First(Target), other = ref Simd.First(Other);
            ref double first = ref Simd.First(First), second = ref Simd.First(Second);
            T window = T.All(Window), scale = T.All(Scale), even = default, odd = default;
            T ones = default, twos = default, fours = default;
            nint i = from;
            for (; i + T.Count < to; i += 2 * T.Count)
            {
                Simd.Prefetch(ref first, i);
                Simd.Prefetch(ref second, i);
                window += Spread(Change<T>(ref entering, ref leaving, i), ref ones, ref twos, ref fours);
                Put(window, scale, ref other, ref target, i, ref even);
                window += Spread(Change<T>(ref entering, ref leaving, i + T.Count), ref ones, ref twos, ref fours);
                Put(window, scale, ref other, ref target, i + T.Count, ref odd);
            }

            if (i < to)
            {
                window += Spread(Change<T>(ref entering, ref leaving, i), ref ones, ref twos, ref fours);
                Put(window, scale, ref other, ref target, i, ref even);
            }

            Window = window.Last();
            Squares += (even + odd).Sum();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static T Change<T>(ref double entering, ref double leaving, nint i) where T : struct, ILanes<T>
        {
            T change = T.Load(ref entering, i) - T.Load(ref leaving, i);
            if (typeof(TEnds) == typeof(Whole)) return change;
            return change + (T.Load(ref entering, i - 1) - T.Load(ref leaving, i + 1));
        }

        // Each lane's window moves on by a whole register, so it takes the sum of that many changes.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static T Spread<T>(T change, ref T ones, ref T twos, ref T fours) where T : struct, ILanes<T>
        {
            if (T.Count > 1) (change, ones) = (change + change.Delayed(1, ones), change);
            if (T.Count > 2) (change, twos) = (change + change.Delayed(2, twos), change);
            if (T.Count > 4) (change, fours) = (change + change.Delayed(4, fours), change);
            return change;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Put<T>(T window, T scale, ref double other, ref double target, nint i, ref T squares)
            where T : struct, ILanes<T>
        {
            bool isPlain = typeof(TForm) == typeof(Plain);
            T value = isPlain ? window * scale : T.MultiplyAdd(window, scale, T.Load(ref other, i));
            value.Store(ref target, i);
            T measured = typeof(TForm) == typeof(Missed) ? value : window;
            squares = T.MultiplyAdd(measured, measured, squares);
        }
    }
}
