using System.Buffers;
using System.Runtime.CompilerServices;

namespace Sfp;

/// <summary>One row of pixels between margins of zeros, and its motion blur as a running sum.</summary>
internal readonly ref struct BlurredRow
{
    private readonly double[] rented;
    private readonly Span<double> padded;
    private readonly int reach;
    private readonly bool halfEnds;
    private readonly double scale;

    public BlurredRow(int length, int width)
    {
        // Taps that reach past the whole row meet only zeros.
        reach = Math.Min(length / 2, width);
        halfEnds = length % 2 == 0;
        scale = (halfEnds ? 0.5 : 1) / length;
        int margin = reach + 1;
        rented = ArrayPool<double>.Shared.Rent(width + 2 * margin + Storage.EntriesInLine);
        padded = rented.AsSpan(Storage.EntriesToLine(ref rented[margin]), width + 2 * margin);
        padded.Clear();
        Pixels = padded.Slice(margin, width);
    }

    public Span<double> Pixels { get; }

    /// <summary>Writes the blurred row, less any <paramref name="minus"/>, and returns its sum of squares.</summary>
    [MethodImpl(Simd.Hot)]
    public double Blur(Span<double> target, ReadOnlySpan<double> minus = default, Upcoming upcoming = default) =>
        minus.IsEmpty ? Run<Plain>(target, minus, upcoming) : Run<Less>(target, minus, upcoming);

    /// <summary>Writes a row less the blurred one, and returns the blurred one's sum of squares.</summary>
    [MethodImpl(Simd.Hot)]
    public double TakeFrom(ReadOnlySpan<double> row, Span<double> target, Upcoming upcoming) =>
        Run<Taken>(target, row, upcoming);

    public void Dispose() => ArrayPool<double>.Shared.Return(rented);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Run<TForm>(Span<double> target, ReadOnlySpan<double> other, Upcoming upcoming)
        where TForm : struct =>
        halfEnds ? Run<TForm, Halved>(target, other, upcoming) : Run<TForm, Whole>(target, other, upcoming);

    [MethodImpl(Simd.Hot)]
    private double Run<TForm, TEnds>(Span<double> target, ReadOnlySpan<double> other, Upcoming upcoming)
        where TForm : struct where TEnds : struct
    {
        // The window one place before the row. An even kernel is the mean of two odd ones, so its window counts twice.
        double even = 0, odd = 0;
        for (int k = reach; k > 0; k -= 2) (even, odd) = (even + padded[reach + k], odd + padded[reach + k - 1]);
        double window = even + odd;
        if (halfEnds) window += window - Pixels[reach - 1];
        var kernel = new Kernel<TForm, TEnds>
        {
            Padded = padded,
            Target = target,
            Other = other,
            First = upcoming.First.IsEmpty ? target : upcoming.First,
            Second = upcoming.Second.IsEmpty ? target : upcoming.Second,
            Reach = reach,
            Scale = scale,
            Window = window,
        };
        Simd.Run(ref kernel, Pixels.Length);
        return kernel.Squares;
    }

    /// <summary>Rows that will be needed soon. A blur leaves the memory idle, so it fetches them meanwhile.</summary>
    internal readonly ref struct Upcoming(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        public ReadOnlySpan<double> First { get; } = first;

        public ReadOnlySpan<double> Second { get; } = second;
    }

    // The forms and the kinds of end are types, so that each pair gets a loop of its own with no branch in it.
    private struct Plain;

    private struct Less;

    private struct Taken;

    private struct Whole;

    private struct Halved;

    private ref struct Kernel<TForm, TEnds> : IKernel where TForm : struct where TEnds : struct
    {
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
            T window = T.All(Window), scale = T.All(Scale), squares = default;
            T ones = default, twos = default, fours = default;
            nint i = from;
            for (; i + T.Count < to; i += 2 * T.Count)
            {
                Simd.Prefetch(ref first, i);
                Simd.Prefetch(ref second, i);
                T change = Change<T>(ref entering, ref leaving, i);
                window += Spread(change, ref ones, ref twos, ref fours);
                Put(window * scale, ref other, ref target, i, ref squares);
                change = Change<T>(ref entering, ref leaving, i + T.Count);
                window += Spread(change, ref ones, ref twos, ref fours);
                Put(window * scale, ref other, ref target, i + T.Count, ref squares);
            }

            if (i < to)
            {
                window += Spread(Change<T>(ref entering, ref leaving, i), ref ones, ref twos, ref fours);
                Put(window * scale, ref other, ref target, i, ref squares);
            }

            Window = window.Last();
            Squares += squares.Sum();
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
        private static void Put<T>(T value, ref double other, ref double target, nint i, ref T squares)
            where T : struct, ILanes<T>
        {
            if (typeof(TForm) == typeof(Less)) value -= T.Load(ref other, i);
            (typeof(TForm) == typeof(Taken) ? T.Load(ref other, i) - value : value).Store(ref target, i);
            squares += value * value;
        }
    }
}
