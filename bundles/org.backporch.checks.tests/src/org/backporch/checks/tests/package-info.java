/** Tests of the language and the checks. */
package org.backporch.checks.tests;
