using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sfp;

/// <summary>
/// A step y = P(x − α∇f(x)) onto an interval, for a motion blur and a point Q, in one pass. The move x − y is blurred
/// twice, which gives ∇f(x) − ∇f(y) without the data, and every sum of the secant on the way.
/// </summary>
/// <param name="blur">The operator.</param>
/// <param name="origin">The evaluation at x.</param>
/// <param name="bounds">The interval that each pixel must lie in.</param>
internal sealed class BlurStep(MotionBlur blur, Evaluation origin, (double Lower, double Upper) bounds)
{
    private readonly Vec x = origin.Point.Computed(), atX = origin.Gradient.Computed();
    private readonly Lock gate = new();
    private double changeSoFar;

    /// <summary>The last step's y. The next step overwrites it.</summary>
    public Vec Y { get; } = Vec.Blank(blur.Rows);

    /// <summary>∇f(y), likewise.</summary>
    public Vec Gradient { get; } = Vec.Blank(blur.Rows);

    /// <summary>f(y), by the expansion of a quadratic.</summary>
    public double Value { get; private set; }

    /// <summary>Takes the step, or gives up once ‖Δ∇f‖² is seen to exceed <paramref name="tooMuch"/>.</summary>
    public Secant Take(double alpha, double tooMuch)
    {
        changeSoFar = 0;
        var sums = Chunks.Sum(x.Length / blur.Width, x.Length, 1, (from, to) => Rows(alpha, tooMuch, from, to));
        Value = origin.Value - sums.Slope + sums.Secant.Product / 2;
        return changeSoFar > tooMuch ? Secant.TooSteep : sums.Secant;
    }

    [MethodImpl(Simd.Hot)]
    private Sums Rows(double alpha, double tooMuch, int from, int to)
    {
        if (Volatile.Read(ref changeSoFar) > tooMuch) return default;

        int width = blur.Width;
        using BlurredRow move = new(blur.Length, width), image = new(blur.Length, width);
        var kernel = new Kernel { Move = move.Pixels, Alpha = alpha, Lower = bounds.Lower, Upper = bounds.Upper };
        double changes = 0, products = 0;
        for (int start = from * width; start < to * width; start += width)
        {
            kernel.X = x.Span[start..];
            kernel.AtX = atX.Span[start..];
            kernel.Y = Y.Writable[start..];
            Simd.Run(ref kernel, width);
            var atY = Gradient.Writable[start..];
            products += move.Blur(image.Pixels, upcoming: new(atY, kernel.Y[width..]));
            changes += image.TakeFrom(kernel.AtX, atY, new(kernel.X[width..], kernel.AtX[width..]));
            if (changes + Volatile.Read(ref changeSoFar) > tooMuch) break;
        }

        lock (gate) changeSoFar += changes;
        return new(new(kernel.MoveSquared, changes, products), kernel.Slope);
    }

    /// <summary>The secant, and ⟨∇f(x), x − y⟩.</summary>
    private readonly record struct Sums(Secant Secant, double Slope) : IAdditionOperators<Sums, Sums, Sums>
    {
        public static Sums operator +(Sums a, Sums b) => new(a.Secant + b.Secant, a.Slope + b.Slope);
    }

    private ref struct Kernel : IKernel
    {
        public ReadOnlySpan<double> X, AtX;
        public Span<double> Y, Move;
        public double Alpha, Lower, Upper, MoveSquared, Slope;

        [MethodImpl(Simd.Hot)]
        public void Run<T>(nint from, nint to) where T : struct, ILanes<T>
        {
            ref double xs = ref Simd.First(X), gradients = ref Simd.First(AtX);
            ref double ys = ref Simd.First(Y), moves = ref Simd.First(Move);
            T back = T.All(-Alpha), lower = T.All(Lower), upper = T.All(Upper), squares = default, slopes = default;
            for (nint i = from; i < to; i += T.Count)
            {
                T point = T.Load(ref xs, i), gradient = T.Load(ref gradients, i);
                T y = T.MultiplyAdd(gradient, back, point).Clamp(lower, upper), move = point - y;
                y.Store(ref ys, i);
                move.Store(ref moves, i);
                squares = T.MultiplyAdd(move, move, squares);
                slopes = T.MultiplyAdd(move, gradient, slopes);
            }

            MoveSquared += squares.Sum();
            Slope += slopes.Sum();
        }
    }
}
