namespace VRNotebooks;

/// <summary>
/// One thread's simulations. The step of a simulation's first output runs it. That of any other has the first as its
/// operand, and copies what the run kept.
/// </summary>
/// <param name="job">It may cancel in the middle of a run.</param>
internal sealed unsafe class SimulationSteps(Job? job)
{
    private readonly Dictionary<(Simulation, int Buffer), Performance> performances = [];

    public void Apply(Step step, SimulationOutput output, Operand[] operands, double* target, int count)
    {
        if (output.Index > 0)
        {
            performances[(output.Simulation, step.Operands[0].Source)].Copy(output.Index, target, count);
            return;
        }

        if (!performances.TryGetValue((output.Simulation, step.Target), out Performance? performance))
            performances[(output.Simulation, step.Target)] = performance = new(output.Simulation, () => job?.Advance(0));
        performance.RunBlock(operands, target, count);
    }
}
