"""The measurements in the manual. Run one from the checkout: python -m benchmarks.NAME"""
