using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sfp;

/// <summary>
/// What bounds a projected step onto an interval: ‖x − P(x − αg)‖² ≤ ‖x − Px‖² + α²‖h‖², where h is g without the
/// entries that only press on a bound.
/// </summary>
internal ref struct ReachKernel : IKernel
{
    private ReadOnlySpan<double> points, gradients;
    private double lower, upper;
    private Reach sums;

    public static Reach Of(Vec x, Vec g, double lower, double upper)
    {
        _ = (x.Computed(), g.Computed());
        return Chunks.Sum(x.Length, x.Length, 8, (from, to) =>
        {
            var kernel = new ReachKernel { points = x.Span[from..], gradients = g.Span[from..] };
            (kernel.lower, kernel.upper) = (lower, upper);
            Simd.Run(ref kernel, to - from);
            return kernel.sums;
        });
    }

    [MethodImpl(Simd.Hot)]
    public void Run<T>(nint from, nint to) where T : struct, ILanes<T>
    {
        ref double x = ref Simd.First(points), g = ref Simd.First(gradients);

        // The room to each bound, times a huge factor, clamps g to 0 where there is none.
        T low = T.All(lower), high = T.All(upper), huge = T.All(1e300), outside = default, free = default;
        for (nint i = from; i < to; i += T.Count)
        {
            T entry = T.Load(ref x, i), inside = entry.Clamp(low, high), excess = entry - inside;
            T h = T.Load(ref g, i).Clamp((inside - high) * huge, (inside - low) * huge);
            outside = T.MultiplyAdd(excess, excess, outside);
            free = T.MultiplyAdd(h, h, free);
        }

        sums += new Reach(outside.Sum(), free.Sum());
    }

    /// <summary>‖x − Px‖² and ‖h‖².</summary>
    internal readonly record struct Reach(double Outside, double Free) : IAdditionOperators<Reach, Reach, Reach>
    {
        public static Reach operator +(Reach a, Reach b) => new(a.Outside + b.Outside, a.Free + b.Free);
    }
}
