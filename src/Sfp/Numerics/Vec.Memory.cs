using System.Runtime.CompilerServices;

namespace Sfp;

public sealed partial class Vec
{
    private const string UsedTooLate = "A vector was used after its memory was reused. This is a fault of the library.";

    private readonly int owner;
    private volatile Storage? storage;
    private volatile Combination? pending;

    private Vec(int length, Combination? combination)
    {
        (Length, pending) = (length, combination);
        if (VectorPool.Current is { } pool) (owner, Serial) = (pool.Id, pool.NextSerial());
    }

    /// <summary>The order of creation within its pool.</summary>
    internal long Serial { get; }

    /// <summary>The pool's round in which the library last asked to keep it.</summary>
    internal long KeptIn { get; set; }

    /// <summary>What it will be computed from; null once it is stored.</summary>
    internal Combination? Pending => pending;

    internal ReadOnlySpan<double> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (storage ?? Compute()).Span;
    }

    /// <summary>Only for the code that made this vector, before anyone else sees it.</summary>
    internal Span<double> Writable
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => storage!.Span;
    }

    /// <summary>The memory behind <see cref="Writable"/>.</summary>
    internal Storage Memory => storage!;

    /// <summary>A vector to fill in. Inside a run it lives in the run's reused memory.</summary>
    internal static Vec Blank(int length)
    {
        var vector = new Vec(length, null);
        vector.storage = vector.Allocate();
        return vector;
    }

    /// <summary>A vector to fill in, with memory of its own.</summary>
    internal static Vec Lasting(int length) => new(length, null) { storage = new Storage(length) };

    internal Vec Computed()
    {
        if (storage is null) Compute();
        return this;
    }

    /// <summary>Writes a stretch of the entries without storing the whole vector.</summary>
    internal void CopyTo(int start, Span<double> target)
    {
        if (pending is { } combination) combination.Write(start, target);
        else Span.Slice(start, target.Length).CopyTo(target);
    }

    /// <summary>
    /// Lets an operator compute this vector stretch by stretch as it consumes it: <paramref name="consume"/> is given
    /// the memory to fill by <see cref="CopyTo"/>, or null if the vector is stored already.
    /// </summary>
    internal void ComputeWhile(Action<Storage?> consume)
    {
        var target = storage is null ? Allocate() : null;
        consume(target);
        if (target is not null) (storage, pending) = (target, null);
    }

    internal bool BelongsTo(VectorPool pool) => owner == pool.Id;

    /// <summary>Gives up the memory of a vector that nothing uses any more.</summary>
    internal void Retire() => storage = null;

    private Storage Compute()
    {
        if (pending is not { } combination) return storage ?? throw new InvalidOperationException(UsedTooLate);
        var target = Allocate();
        double squares = Chunks.Sum(Length, Length, 8, (from, to) => Write(combination, target.Span, from, to));
        if (double.IsNaN(normSquared)) normSquared = squares;
        (storage, pending) = (target, null);
        return target;
    }

    // Returns the sum of the squares, added up in the same order as by Dot.
    [MethodImpl(Simd.Hot)]
    private static double Write(Combination combination, Span<double> target, int from, int to)
    {
        double squares = 0;
        for (int start = from; start < to; start += BlockLength)
        {
            var block = target[start..Math.Min(start + BlockLength, to)];
            combination.Write(start, block);
            squares += DotKernel.Of(block, block);
        }

        return squares;
    }

    // A vector made before the run, or in another, must not be given memory that this run will take back.
    private Storage Allocate() =>
        Length >= Storage.Short && VectorPool.Current is { IsUsed: true } pool && BelongsTo(pool)
            ? pool.Lend(this)
            : new Storage(Length);
}
