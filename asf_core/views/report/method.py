"""The report's section on how the plan was made."""

from asf_core.i18n import Translator
from asf_core.model.notices import unchecked_daylight
from asf_core.options import Options
from asf_core.plan import Plan
from asf_core.views.fires import is_plain, perimeter_fires, water_fronts
from asf_core.views.proof import proof_text
from asf_core.views.report.section import Section
from asf_core.views.summary import method_name


def method_section(plan: Plan, tr: Translator) -> Section:
    audit = tr(
        "An audit has checked the plan. It has its own statement of each rule, and compares minutes with the limits "
        "as they were given, not rounded to periods. It shares with the search only the input records, the times of "
        "sunrise and sunset, and the sums of line, water and cost."
    )
    tolerance = tr(
        "A plan that is proven the cheapest is so to within 0.01 {currency}, or one part in ten million where that "
        "is more.",
        currency=plan.operation.setting.currency,
    )
    search = [_search(plan.options, tr), proof_text(plan, tr), tolerance] if plan.options else [proof_text(plan, tr)]
    unchecked = unchecked_daylight(plan.operation)
    paragraphs = [_model(plan, tr), _priorities(plan, tr), " ".join(search), f"{audit} {tr(unchecked or '')}".strip()]
    return Section(tr("Method"), paragraphs, facts=_facts(plan, tr))


def _model(plan: Plan, tr: Translator) -> str:
    operation = plan.operation
    sentences = [tr("Time runs in periods of {minutes} min.", minutes=float(operation.regulation.period_min))]
    if perimeter_fires(operation):
        sentences.append(
            tr(
                "In each period a resource at work builds its line rate times the period's efficiency. A fire is "
                "contained in the first period in which all the line built reaches the forecast perimeter."
            )
        )
    if water_fronts(operation):
        sentences.append(tr("A front's water missing is the sum of the litres wanted and not dropped in each period."))
    return " ".join([*sentences, tr("The plan is only as good as the forecast.")])


def _priorities(plan: Plan, tr: Translator) -> str:
    if not is_plain(plan.operation):
        return tr(
            "For each priority in turn, the best plan contains the most fires, then has the least shortfall, then "
            "the least water missing. After that it builds the most line on the fires that are not contained, and "
            "last it has the least cost. Shortfall that has a price counts as cost."
        )
    if not plan.contained:
        return tr(
            "When the fire is not contained, the best plan has the least shortfall, then the most line, then "
            "the least cost."
        )
    if plan.operation.regulation.shortfall_price is None:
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
        facts.append((tr("Lower bound on the cost"), tr.money(plan.lower_bound, plan.operation.setting.currency, 2)))
    return facts
