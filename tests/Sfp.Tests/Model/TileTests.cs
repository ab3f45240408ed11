using static Sfp.Tests.Support;

namespace Sfp.Tests;

public class TileTests
{
    private const int Rows = 1_600_001, Columns = 1_700_003, Count = 400_000;

    private readonly double[] values = Random(Count, 1).ToArray();

    [Fact]
    public void Scattered_entries_are_tiled_and_give_the_sums_of_a_plain_loop_on_any_threads()
    {
        var random = new Random(2);
        int[] Places(int size) => [0, size - 1, size - 1, .. values[3..].Select(_ => random.Next(size))];
        int[] rows = Places(Rows), columns = Places(Columns);
        var a = new SparseOperator(Rows, Columns, rows, columns, values);
        Vec x = Vec.Generate(Columns, j => j % 17 - 8), y = Vec.Generate(Rows, i => i % 13 - 5);
        double[] image = new double[Rows], back = new double[Columns], terms = new double[Columns];
        for (int k = 0; k < Count; k++)
        {
            image[rows[k]] += values[k] * x[columns[k]];
            back[columns[k]] += values[k] * y[rows[k]];
            terms[columns[k]] += Math.Abs(values[k] * y[rows[k]]);
        }

        Assert.True(a.IsTiled);
        var shared = a * x;
        Close(image, shared);
        Close(back, a.Adjoint * y);
        Close(terms, a.AdjointTerms(y));
        Team.WorksAlone = true;
        var alone = a * x;
        Team.WorksAlone = false;
        Assert.True(shared.Span.SequenceEqual(alone.Span));
    }

    [Fact]
    public void A_banded_matrix_stays_in_rows()
    {
        int[] rows = [.. Enumerable.Range(0, Count).Select(k => k / 3)];
        int[] columns = [.. rows.Select((row, k) => row + k % 3 * 1000)];
        Assert.False(new SparseOperator(Rows, Columns, rows, columns, values).IsTiled);
    }
}
