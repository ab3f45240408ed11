using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using static Sfp.Tests.Support;

namespace Sfp.Tests;

public class SparseLdlTests
{
    [Fact]
    public void One_order_solves_the_normal_equations_of_any_part_of_its_rows_as_MathNet_does() =>
        ForAll(Gen.Select(Gen.Int[1, 30], Gen.Int[1, 30], Gen.Int[0, 999]), drawn =>
        {
            var (m, n, seed) = drawn;
            var matrix = RandomMatrix(m, n, seed).Map(entry => Math.Abs(entry) > 1 ? entry : 0);
            var order = new Elimination(new DenseOperator(matrix).StoredEntries()!, [.. Enumerable.Range(0, m)]);
            double[] ones = Vec.Constant(n, 1).ToArray(), g = Random(n, seed + 1).ToArray();
            var factors = new SparseLdl();
            foreach (double least in new[] { 0.5, -9, 0 })
            {
                double[] scales = Random(m, seed + 2).Map(scale => scale > least ? scale : 0).ToArray();
                var system = order.System(scales, ones, d: ones);
                factors.Factor(system, SparseLdl.Analyse(system, double.MaxValue), () => { });
                var x = new double[m + n];
                for (int j = 0; j < n; j++) x[order.PlaceOfColumn[j]] = g[j];
                factors.Solve(x);

                var b = CreateMatrix.DenseOfDiagonalArray(scales) * matrix;
                var normal = b.TransposeThisAndMultiply(b) + CreateMatrix.DenseIdentity<double>(n);
                Vec expected = normal.Cholesky().Solve(CreateVector.Dense(g));
                Close(expected, Array.ConvertAll(order.PlaceOfColumn, place => x[place]), 1e-9);
            }
        });
}
