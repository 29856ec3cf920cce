import psutil
import pytest

from asf_core import jobs, store
from asf_core.jobs import processes, queue, supervisor
from tests.browser.harness import wait_until
from tests.jobs.scripted_worker import HANG
from tests.store.samples import FIRST_FOUND


class Pool(supervisor.Supervisor):
    """A supervisor of real processes that ticks only while a test waits."""

    def until(self, job, condition):
        wait_until(lambda: self.tick() or condition(store.get_job(job.id)))
        self.tick()
        return store.get_job(job.id)

    def has_plan(self, job):
        return self.until(job, lambda now: now.has_result)

    def ended(self, job):
        return self.until(job, lambda now: not now.active)

    def process_of(self, job):
        self.has_plan(job)
        return next(worker.process for worker in self.workers.values() if worker.job_id == job.id)


@pytest.fixture
def pool():
    running = Pool(1, "tests.jobs.scripted_worker")
    yield running
    running.close()


def kept(job):
    plan = store.load_plan(job.id)
    assert plan.schedule == FIRST_FOUND.schedule
    return job.status, plan.ending


def test_two_solves_run_at_once_and_the_third_waits_for_a_stop(pool, enqueue):
    pool.size = 2
    first, second, third = enqueue(), enqueue(), enqueue()
    live = [pool.has_plan(first), pool.has_plan(second)]
    assert [(job.status, job.progress["cost"], job.progress["gap"]) for job in live] == [("running", 830, 0.5)] * 2
    assert 0 < live[0].elapsed < store.get_job(first.id).elapsed
    assert store.get_job(third.id).status == "queued"

    warm = pool.process_of(first)
    jobs.cancel(first.id)
    assert kept(pool.ended(first)) == ("cancelled", "cancelled")
    assert pool.process_of(third) is warm


def test_a_solver_that_will_not_stop_is_killed_and_its_plan_kept(pool, enqueue, monkeypatch):
    monkeypatch.setattr(supervisor, "STOP_GRACE_S", 0.3)
    job = enqueue(seed=HANG)
    process = pool.process_of(job)
    jobs.cancel(job.id)
    assert kept(pool.ended(job)) == ("cancelled", "cancelled")
    assert process.poll() is not None


def test_a_solver_far_past_its_time_limit_is_killed_and_its_plan_kept(pool, enqueue, monkeypatch):
    job = enqueue(seed=HANG, time_limit=0.01)
    process = pool.process_of(job)
    monkeypatch.setattr(supervisor, "OVERRUN_GRACE_S", 0)
    assert kept(pool.ended(job)) == ("done", "time_limit")
    assert process.poll() is not None


def test_a_dead_worker_gives_a_message_keeps_the_plan_and_is_replaced(pool, enqueue):
    job, following = enqueue(), enqueue()
    processes.kill_tree(pool.process_of(job))
    assert "ended unexpectedly" in str(pool.ended(job).error)
    assert kept(store.get_job(job.id)) == ("failed", "cancelled")
    assert pool.has_plan(following).status == "running"


def test_deleting_an_incident_ends_its_solve(pool, enqueue, saved):
    process = pool.process_of(enqueue(seed=HANG))
    store.delete_incident(saved.id)
    pool.tick()
    assert process.poll() is not None


def test_workers_that_cannot_start_do_not_leave_a_job_waiting(pool, enqueue):
    pool.worker_module = "no_such_module"
    assert pool.ended(enqueue()).status == "failed"
    assert not pool.workers


def test_only_the_jobs_of_a_server_that_has_gone_are_taken_over(enqueue):
    theirs, abandoned = enqueue(), enqueue()
    queue.claim_next(processes.own_identity(), "a")
    queue.claim_next(processes.own_identity().partition(":")[0] + ":1.0", "b")  # an earlier process with this id
    Pool(0, identity="another").tick()
    assert [store.get_job(job.id).status for job in (theirs, abandoned)] == ["running", "queued"]


@pytest.mark.parametrize(("setting", "cores", "count"), [("", 1, 2), ("", 64, 4), ("7", 2, 7), ("many", 6, 3)])
def test_the_number_of_workers(monkeypatch, setting, cores, count):
    monkeypatch.setenv("ASF_WORKERS", setting)
    monkeypatch.setattr("os.cpu_count", lambda: cores)
    assert supervisor.worker_count() == count


@pytest.mark.parametrize(("start_moves", "boot_moves"), [(3600, 3600), (-3, -3), (0, 3600)], ids=str)
def test_setting_the_clock_loses_no_process(enqueue, monkeypatch, start_moves, boot_moves):
    """Linux derives a process's start from the boot time, which follows the clock. On Windows only the boot moves."""
    identity, start, boot = processes.own_identity(), psutil.Process().create_time(), psutil.boot_time()
    job = enqueue()
    queue.claim_next(identity, "worker")
    monkeypatch.setattr(psutil.Process, "create_time", lambda _: start + start_moves)
    monkeypatch.setattr(psutil, "boot_time", lambda: boot + boot_moves)
    assert processes.is_alive(processes.find_starter(identity))
    Pool(0, identity="another").tick()
    assert store.get_job(job.id).status == "running"


def test_a_clock_set_back_does_not_keep_a_stuck_solver_alive(pool, enqueue, monkeypatch):
    monkeypatch.setattr(supervisor, "STOP_GRACE_S", 0.1)
    job = enqueue(seed=HANG)
    pool.has_plan(job)
    with monkeypatch.context() as patch:
        patch.setattr("time.time", lambda: 4e9)
        jobs.cancel(job.id)
    assert pool.ended(job).status == "cancelled"
