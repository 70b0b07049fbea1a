using System.Globalization;

namespace VRNotebooks;

/// <summary>
/// Writes a formula much as it was typed. Inputs have no names, so several are told apart as x0, x1, ...
/// </summary>
internal static class FormulaText
{
    private const int MostNodes = 60, MostInputsListed = 6;

    public static string Of(RandomVariable formula)
    {
        if (formula.Law is { } law)
            return law.Name;

        List<RandomVariable> inputs = [.. formula.Inputs];
        int written = 0;
        string text = Write(formula, 0);
        return inputs.Count switch
        {
            0 => text,
            > MostInputsListed => FormattableString.Invariant($"{text}, of {inputs.Count} inputs"),
            _ => $"{text}, where {string.Join(", ", inputs.Select(input => $"{Write(input, 0)} ~ {input}"))}",
        };

        string Write(RandomVariable node, int context)
        {
            if (node.Operation is Operation.Constant or Operation.Coordinate)
                return node.Number.ToString("G6", CultureInfo.InvariantCulture);
            if (node.Operation == Operation.Input)
                return inputs.Count == 1 ? "x" : FormattableString.Invariant($"x{inputs.IndexOf(node)}");
            if (node is { Operation: Operation.If, Operands: [{ IsConstant: true } condition, var then, var otherwise] })
                return Write(condition.Number != 0 ? then : otherwise, context);
            if (++written > MostNodes)
                return "...";

            (string body, int binding) = (node.Operation, node.Operands) switch
            {
                _ when Negated(node) is { } x => ("-" + Write(x, 5), 5),
                (Operation.Add, [var x, var y]) when Negated(y) is { } subtracted => Infix(x, "-", subtracted, 4),
                (Operation.Add, [var x, { IsConstant: true, Number: < 0 } y]) => Infix(x, "-", -y, 4),
                (Operation.Add, [var x, var y]) => Infix(x, "+", y, 4),
                (Operation.Multiply or Operation.Weigh, [var x, var y]) => Infix(x, "*", y, 5),
                (Operation.Divide, [var x, var y]) => Infix(x, "/", y, 5),
                (Operation.Less, [var x, var y]) => x.IsConstant ? Infix(y, ">", x, 3) : Infix(x, "<", y, 3),
                (Operation.LessOrEqual, [var x, var y]) => x.IsConstant ? Infix(y, ">=", x, 3) : Infix(x, "<=", y, 3),
                (Operation.Equal, [var x, var y]) => Infix(x, "==", y, 3),
                (Operation.And, [var x, var y]) => Infix(x, "&", y, 2),
                (Operation.Or, [var x, var y]) => Infix(x, "|", y, 1),
                (Operation.Not, [var x]) => ("!" + Write(x, 6), 6),
                _ => ($"{(node.Detail as ScalarFunction)?.Name ?? node.Operation.ToString()}({Arguments(node.Operands)})", 6),
            };
            return binding < context ? $"({body})" : body;
        }

        (string, int) Infix(RandomVariable x, string sign, RandomVariable y, int binding) =>
            ($"{Write(x, binding)} {sign} {Write(y, binding + 1)}", binding);

        string Arguments(RandomVariable[] operands)
        {
            string first = string.Join(", ", operands.Take(MostInputsListed).Select(operand => Write(operand, 0)));
            return operands.Length > MostInputsListed ? first + ", ..." : first;
        }

        // The x of -x.
        static RandomVariable? Negated(RandomVariable node) =>
            node is { Operation: Operation.Multiply, Operands: [var x, { IsConstant: true, Number: -1 }] } ? x : null;
    }
}
