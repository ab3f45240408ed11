using System.Runtime.CompilerServices;

namespace Sfp;

/// <summary>
/// The projection onto a simplex, of the entries or of their magnitudes. It is max(level − depth, 0), where an entry's
/// depth is how far it lies below the largest. Depths, unlike the entries, lose nothing when the total is tiny.
/// </summary>
internal ref struct Levelling : IKernel
{
    // Two huge factors take every number but 0 past ±1.
    private const double Huge = 1e300;

    private readonly ReadOnlySpan<double> entries;
    private readonly double mirror;
    private Span<double> target;
    private Stage stage;
    private double largest = double.NegativeInfinity, level, sum, count;

    /// <summary>Measures the entries, or with <paramref name="ofMagnitudes"/> their magnitudes.</summary>
    public Levelling(ReadOnlySpan<double> entries, bool ofMagnitudes)
    {
        this.entries = entries;
        mirror = ofMagnitudes ? -1 : 1;
        Simd.Run(ref this, entries.Length);
        Sum = sum;
    }

    private enum Stage { Measure, Count, Write }

    /// <summary>What they add up to.</summary>
    public double Sum { get; }

    /// <summary>The projection that adds up to the total. Magnitudes get their signs back.</summary>
    public Vec To(double total)
    {
        // Michelot's rounds: the level at which the entries that are now above it would make the total.
        (stage, level) = (Stage.Count, double.IsNaN(Sum) ? double.NaN : total);
        for (double before = double.PositiveInfinity; level > 0; before = count)
        {
            (sum, count) = (0, 0);
            Simd.Run(ref this, entries.Length);
            if (count >= before) break;
            level = Math.Min(total, (total + sum) / count);
        }

        var result = Vec.Blank(entries.Length);
        target = result.Writable;
        stage = Stage.Write;
        Simd.Run(ref this, entries.Length);
        return result;
    }

    [MethodImpl(Simd.Hot)]
    public void Run<T>(nint from, nint to) where T : struct, ILanes<T>
    {
        if (stage == Stage.Measure) Measure<T>(from, to);
        else if (stage == Stage.Count) Count<T>(from, to);
        else Write<T>(from, to);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T AtLeast<T>(T value, T least) where T : struct, ILanes<T> =>
        value.Clamp(least, T.All(double.PositiveInfinity));

    [MethodImpl(Simd.Hot)]
    private void Measure<T>(nint from, nint to) where T : struct, ILanes<T>
    {
        ref double x = ref Simd.First(entries);
        T flip = T.All(mirror), most = T.All(largest), sizes = default;
        for (nint i = from; i < to; i += T.Count)
        {
            T entry = T.Load(ref x, i), size = AtLeast(entry, flip * entry);
            most = AtLeast(size, most);
            sizes += size;
        }

        Span<double> lanes = stackalloc double[T.Count];
        most.Store(ref lanes[0], 0);
        foreach (double lane in lanes) largest = Math.Max(largest, lane);
        sum += sizes.Sum();
    }

    [MethodImpl(Simd.Hot)]
    private void Count<T>(nint from, nint to) where T : struct, ILanes<T>
    {
        ref double x = ref Simd.First(entries);
        T flip = T.All(mirror), top = T.All(largest), limit = T.All(level), huge = T.All(Huge), one = T.All(1);
        T depths = default, counts = default;
        for (nint i = from; i < to; i += T.Count)
        {
            T entry = T.Load(ref x, i), depth = (top - AtLeast(entry, flip * entry)).Clamp(default, limit);
            T isAbove = ((limit - depth) * huge * huge).Clamp(default, one);
            depths += isAbove * depth;
            counts += isAbove;
        }

        sum += depths.Sum();
        count += counts.Sum();
    }

    [MethodImpl(Simd.Hot)]
    private readonly void Write<T>(nint from, nint to) where T : struct, ILanes<T>
    {
        ref double x = ref Simd.First(entries), y = ref Simd.First(target);
        T flip = T.All(mirror), top = T.All(largest), limit = T.All(level), huge = T.All(Huge), one = T.All(1);
        for (nint i = from; i < to; i += T.Count)
        {
            T entry = T.Load(ref x, i), size = AtLeast(limit - (top - AtLeast(entry, flip * entry)), default);

            // Adding zero turns −0 into 0, which is what a reader of the answer expects.
            (size * (entry * huge * huge).Clamp(flip, one) + default(T)).Store(ref y, i);
        }
    }
}
