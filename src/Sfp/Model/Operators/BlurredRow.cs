using System.Buffers;
using System.Runtime.CompilerServices;

namespace Sfp;

/// <summary>One row of pixels between margins of zeros, and its motion blur Bp as a running sum.</summary>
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

    /// <summary>Writes sign · Bp, and returns ‖Bp‖².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Blur(Span<double> target, int sign = 1, Upcoming upcoming = default) =>
        scale * scale * Run<BlurKernel.Plain>(target, [], sign * scale, upcoming);

    /// <summary>Writes row − Bp, and returns ‖Bp‖².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TakeFrom(ReadOnlySpan<double> row, Span<double> target, Upcoming upcoming) =>
        scale * scale * Run<BlurKernel.Taken>(target, row, -scale, upcoming);

    /// <summary>Writes data − Bp, and returns its sum of squares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Miss(ReadOnlySpan<double> data, Span<double> target, Upcoming upcoming) =>
        Run<BlurKernel.Missed>(target, data, -scale, upcoming);

    public void Dispose() => ArrayPool<double>.Shared.Return(rented);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Run<TForm>(Span<double> target, ReadOnlySpan<double> other, double factor, Upcoming upcoming)
        where TForm : struct => halfEnds
        ? Run<TForm, BlurKernel.Halved>(target, other, factor, upcoming)
        : Run<TForm, BlurKernel.Whole>(target, other, factor, upcoming);

    [MethodImpl(Simd.Hot)]
    private double Run<TForm, TEnds>(Span<double> target, ReadOnlySpan<double> other, double factor, Upcoming upcoming)
        where TForm : struct where TEnds : struct
    {
        // The window one place before the row. An even kernel is the mean of two odd ones, so its window counts twice.
        double even = 0, odd = 0;
        for (int k = reach; k > 0; k -= 2) (even, odd) = (even + padded[reach + k], odd + padded[reach + k - 1]);
        double window = even + odd;
        if (halfEnds) window += window - Pixels[reach - 1];
        var kernel = new BlurKernel.Loop<TForm, TEnds>
        {
            Padded = padded,
            Target = target,
            Other = other,
            First = upcoming.First.IsEmpty ? target : upcoming.First,
            Second = upcoming.Second.IsEmpty ? target : upcoming.Second,
            Reach = reach,
            Scale = factor,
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
}
