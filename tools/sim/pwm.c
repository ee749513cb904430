// SPDX-License-Identifier: GPL-2.0
/* One PWM channel, which dims the backlight. */
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/pwm.h>

#include "compat.h"
#include "panel.h"

static int dim(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	struct lcdsim_panel *panel = dev_get_drvdata(lcdsim_pwmchip_parent(chip));
	unsigned long flags;
	u8 duty = 0;

	/* A PWM chip on an I2C bus fails like this after a bus error. */
	if (READ_ONCE(panel->glass.pwm_broken))
		return -EIO;

	if (state->enabled)
		duty = DIV64_U64_ROUND_CLOSEST(state->duty_cycle * 255, state->period);
	if (state->polarity == PWM_POLARITY_INVERSED)
		duty = 255 - duty;

	flags = lcdsim_lock(panel);
	panel->glass.dimmed = true;
	panel->glass.duty = panel->wires.inverted & BIT(LINE_LIGHT) ? 255 - duty : duty;
	lcdsim_glass_update_light(panel);
	lcdsim_unlock(panel, flags);
	return 0;
}

static const struct pwm_ops lcdsim_pwm_ops = {
	.apply = dim,
	PWM_OPS_OWNER
};

int lcdsim_pwm_register(struct device *dev)
{
	struct pwm_chip *chip = lcdsim_pwmchip_alloc(dev);

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = &lcdsim_pwm_ops;
	return devm_pwmchip_add(dev, chip);
}
