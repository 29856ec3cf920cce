"""The report's section on how the plan was made."""

from asf_core.i18n import Translator
from asf_core.options import Options
from asf_core.plan import Plan
from asf_core.views.answer import proof_text
from asf_core.views.report.section import Section
from asf_core.views.summary import method_name


def method_section(plan: Plan, tr: Translator) -> Section:
    model = tr(
        "Time runs in periods of {minutes} min. In each period a resource at work builds its line rate times the "
        "period's efficiency. The fire is contained in the first period in which all the line built reaches the "
        "forecast perimeter. The plan is only as good as that forecast.",
        minutes=float(plan.incident.regulation.period_min),
    )
    audit = tr("An audit that shares no code with the search has checked the plan against every rule.")
    search = [_search(plan.options, tr)] if plan.options else []
    paragraphs = [model, _priorities(plan, tr), " ".join([*search, proof_text(plan, tr)]), audit]
    return Section(tr("Method"), paragraphs, facts=_facts(plan, tr))


def _priorities(plan: Plan, tr: Translator) -> str:
    if not plan.contained:
        return tr(
            "When the fire is not contained, the best plan has the least shortfall, then the most line, then "
            "the least cost."
        )
    if plan.incident.regulation.shortfall_price is None:
        return tr("The best plan contains the fire, then has the least shortfall, then the least cost.")
    return tr("The best plan contains the fire, then has the least sum of cost and shortfall charge.")


def _search(options: Options, tr: Translator) -> str:
    if options.mode == "exact":
        return tr("Exact mode solves a mixed-integer model, and can prove that no plan is better.")
    return tr("Heuristic mode looks for a good plan quickly, without ruling out all the others.")


def _facts(plan: Plan, tr: Translator) -> list[tuple[str, str]]:
    facts = [(tr("Method"), method_name(plan, tr))]
    if options := plan.options:
        if options.mode == "exact" or options.published:
            facts.append((tr("Solver"), options.solver))
        else:
            facts.append((tr("Seed"), str(options.seed)))
        facts.append((tr("Time limit"), tr("{seconds} s", seconds=float(options.time_limit))))
    if plan.lower_bound is not None:
        facts.append((tr("Lower bound on the cost"), tr.money(plan.lower_bound, plan.incident.setting.currency, 2)))
    return facts
