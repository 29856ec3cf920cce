"""Lets a request or a result that holds plans be written to JSON and read back, with each plan audited again."""

from typing import Annotated

from pydantic import PlainSerializer, PlainValidator

from asf_core.files import plan_from_json, plan_to_json
from asf_core.plan import Plan

StoredPlan = Annotated[Plan, PlainValidator(plan_from_json), PlainSerializer(lambda plan: plan_to_json(plan))]
