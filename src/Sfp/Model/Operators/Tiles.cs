using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sfp;

/// <summary>
/// A sparse matrix in square tiles, for entries so scattered that each would wait for memory. A product first copies
/// to every entry the element of x that it needs, band by band of x. It then adds up, band by band of the result. Each
/// band stays in cache, and all else is read in order.
/// </summary>
internal sealed class Tiles
{
    private const int Side = 1 << 15;

    // A shorter vector stays in the third cache anyway, and an emptier tile is not worth its visit.
    private const int ShortestSide = 3 << 19, FewestInTile = 128;

    private readonly Axis rows, columns;
    private readonly int[] starts;
    private readonly Storage values;
    private Storage? spare;

    public Tiles(CompressedRows matrix, int rowCount, int columnCount)
    {
        var (down, across) = (Bands(rowCount), Bands(columnCount));
        rows = new(rowCount, down, Step: across, new ushort[matrix.Entries]);
        columns = new(columnCount, across, Step: 1, new ushort[matrix.Entries]);
        (starts, values) = (new int[down * across + 1], new(matrix.Entries));
        Team.Run(down, band => Fill(matrix, band));
        starts[^1] = matrix.Entries;
    }

    /// <summary>Whether most entries would miss the cache if read row by row. The matrix alone decides it.</summary>
    [MethodImpl(Simd.Hot)]
    public static bool Suit(CompressedRows matrix, int rowCount, int columnCount)
    {
        long tiles = (long)Bands(rowCount) * Bands(columnCount);
        if (Math.Min(rowCount, columnCount) < ShortestSide || matrix.Entries < FewestInTile * tiles) return false;

        // A model of a cache as large as a band.
        var cached = new int[Side / Storage.EntriesInLine];
        int misses = 0;
        foreach (int column in matrix.ColumnsOf(0, rowCount))
        {
            int line = column / Storage.EntriesInLine;
            ref int slot = ref cached[line & (cached.Length - 1)];
            (misses, slot) = (misses + (slot == line ? 0 : 1), line);
        }

        return misses > matrix.Entries / 2;
    }

    public Vec Times(Vec x) => Product(x, columns, rows, ofMagnitudes: false);

    public Vec AdjointTimes(Vec y) => Product(y, rows, columns, ofMagnitudes: false);

    /// <summary>|A|ᵀ|y|.</summary>
    public Vec AdjointTerms(Vec y) => Product(y, rows, columns, ofMagnitudes: true);

    private static int Bands(int length) => (length + Side - 1) / Side;

    [MethodImpl(Simd.Hot)]
    private void Fill(CompressedRows matrix, int band)
    {
        int first = band * Side, end = Math.Min(first + Side, rows.Length);
        var next = new int[columns.Bands];
        foreach (int column in matrix.ColumnsOf(first, end)) next[column / Side]++;
        for (int tile = 0, place = matrix.ColumnsOf(0, first).Length; tile < next.Length; tile++)
        {
            (starts[band * next.Length + tile], next[tile], place) = (place, place, place + next[tile]);
        }

        for (int row = first; row < end; row++)
        {
            var places = matrix.ColumnsOf(row, row + 1);
            var entries = matrix.ValuesOf(row);
            for (int k = 0; k < places.Length; k++)
            {
                int place = next[places[k] / Side]++;
                (rows.Within[place], columns.Within[place]) = ((ushort)(row - first), (ushort)(places[k] % Side));
                values.Span[place] = entries[k];
            }
        }
    }

    private Vec Product(Vec x, Axis from, Axis to, bool ofMagnitudes)
    {
        var copies = Interlocked.Exchange(ref spare, null) ?? new Storage(values.Length);
        var result = Vec.Blank(to.Length);
        x.Computed();
        Team.Run(from.Bands, band => Copy(x.Span[(band * Side)..], copies.Span, band, from, to));
        Team.Run(to.Bands, band =>
        {
            var sums = result.Writable[(band * Side)..Math.Min((band + 1) * Side, to.Length)];
            Add(copies.Span, sums, band, to, from, ofMagnitudes);
        });
        Volatile.Write(ref spare, copies);
        return result;
    }

    [MethodImpl(Simd.Hot)]
    private void Copy(ReadOnlySpan<double> source, Span<double> copies, int band, Axis own, Axis other)
    {
        ref double x = ref Simd.First(source), copy = ref Simd.First(copies);
        ref ushort within = ref MemoryMarshal.GetArrayDataReference(own.Within);
        for (int count = 0, tile = band * own.Step; count < other.Bands; count++, tile += other.Step)
        {
            for (nint k = starts[tile], end = starts[tile + 1]; k < end; k++)
            {
                Unsafe.Add(ref copy, k) = Unsafe.Add(ref x, (nint)Unsafe.Add(ref within, k));
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private void Add(ReadOnlySpan<double> copies, Span<double> sums, int band, Axis own, Axis other, bool ofMagnitudes)
    {
        sums.Clear();
        ref double sum = ref Simd.First(sums), copy = ref Simd.First(copies), value = ref Simd.First(values.Span);
        ref ushort within = ref MemoryMarshal.GetArrayDataReference(own.Within);
        for (int count = 0, tile = band * own.Step; count < other.Bands; count++, tile += other.Step)
        {
            for (nint k = starts[tile], end = starts[tile + 1]; k < end; k++)
            {
                double term = Unsafe.Add(ref value, k) * Unsafe.Add(ref copy, k);
                Unsafe.Add(ref sum, (nint)Unsafe.Add(ref within, k)) += ofMagnitudes ? Math.Abs(term) : term;
            }
        }
    }

    /// <summary>The rows or the columns: how far apart their tiles are, and each entry's place in its band.</summary>
    private sealed record Axis(int Length, int Bands, int Step, ushort[] Within);
}
