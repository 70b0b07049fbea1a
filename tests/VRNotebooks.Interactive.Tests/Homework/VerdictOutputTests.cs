using System.Text.RegularExpressions;

namespace VRNotebooks.Interactive.Tests.Homework;

public class VerdictOutputTests
{
    private static readonly Verdict[] Verdicts = [.. Enum.GetValues<Outcome>().Select(outcome => new Verdict(outcome, "Why."))];

    [Fact]
    public void Every_verdict_has_a_sign_and_a_style_of_its_own()
    {
        Assert.Distinct(Verdicts.Select(verdict => VerdictOutput.Text(verdict)[0]));

        string[] states = [.. Verdicts.Select(verdict => Regex.Match(VerdictOutput.Html(verdict), "class=\"vrn-check (.*?)\"").Groups[1].Value)];
        Assert.Distinct(states);
        Assert.All(Verdicts.Zip(states), each => Assert.Contains($".vrn-check.{each.Second} {{ border:", VerdictOutput.Html(each.First)));
    }

    [Fact]
    public void A_plausible_number_is_not_shown_as_a_pass()
    {
        string shown = VerdictOutput.Text(NumberCheck.Rough(0.75, 0.1, 0.8, "", []));

        Assert.StartsWith("? Plausible, not confirmed.", shown);
        Assert.DoesNotContain("pass", shown, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void A_hint_stays_text() => Assert.Contains("&lt;b&gt;{{style}}", VerdictOutput.Html(Verdict.Fail("<b>{{style}}")));
}
